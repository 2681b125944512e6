package org.genemix.core.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.internal.text.Names;

/**
 * A question to the linear model: do the groups explain more than these sums of factors do?
 *
 * @param question what a gene that passes does, as in "genes that differ between the groups"
 * @param without the model that lacks the term; each entry is a crossing of columns
 */
record Term(String name, String question, List<List<String>> without) {
    static final String GROUPS = "groups";

    /** Any difference; then, with several factors, each with its interactions, and the interaction of each pair. */
    static List<Term> of(List<String> factors) {
        var terms = new ArrayList<>(List.of(new Term(GROUPS, "differ between groups", List.of(List.of()))));
        if (factors.size() > 1) {
            factors.forEach(
                    factor -> terms.add(new Term(factor, "depend on " + factor, List.of(others(factors, factor)))));
        }
        Factors.subsets(factors)
                .filter(pair -> pair.size() == 2)
                .forEach(pair -> terms.add(new Term(
                        String.join(":", pair),
                        "show an interaction of " + String.join(" and ", pair),
                        pair.stream().map(factor -> others(factors, factor)).toList())));
        return terms;
    }

    private static List<String> others(List<String> factors, String factor) {
        return factors.stream().filter(other -> !other.equals(factor)).toList();
    }

    /** The term that the text of {@code --test} names. */
    static Term named(Dataset data, String text) {
        List<Term> terms = of(data.factors());
        List<String> parts =
                Stream.of(text.split(":", -1)).map(String::strip).sorted().toList();
        return terms.stream()
                .filter(term ->
                        Stream.of(term.name.split(":", -1)).sorted().toList().equals(parts))
                .findFirst()
                .or(() -> data.groupColumn().filter(text::equals).map(column -> terms.get(0)))
                .orElseThrow(() -> new InputException("--test: the groups have no term '" + text + "'. "
                        + Names.hint(text, terms.stream().map(Term::name).toList())
                        + (terms.size() > 1
                                ? ""
                                : " For factors and their interaction, name both, as in --group strain,time.")));
    }
}
