package org.genemix.genemodel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.internal.text.Names;

/**
 * A question to the linear model: do the groups explain more than these sums of factors do?
 *
 * @param question what a gene that passes does, as in "genes that differ between the groups"
 * @param factors those that it is about; none for any difference
 * @param without the model that lacks the term; each entry is a crossing of columns
 */
public record Term(String name, String question, List<String> factors, List<List<String>> without) {
    public static final String GROUPS = "groups";
    public static final String RESPONSE = "response";

    /**
     * First whether the profile is flat. Then, with several factors, each with its interactions, and the interaction of each pair.
     */
    public static List<Term> of(Dataset data) {
        List<String> factors = data.factors();
        List<String> arms = data.design().response();
        var terms = new ArrayList<Term>();
        if (!arms.isEmpty()) {
            terms.add(new Term(RESPONSE, "differ from the reference arm", arms, List.of(others(factors, arms))));
        }
        terms.add(new Term(GROUPS, "differ between groups", List.of(), List.of(List.of())));
        for (String factor : factors.size() > 1 ? factors : List.<String>of()) {
            terms.add(new Term(
                    factor, "depend on " + factor, List.of(factor), List.of(others(factors, List.of(factor)))));
        }
        for (int second = 1; second < factors.size(); second++) {
            for (String first : factors.subList(0, second)) {
                List<String> pair = List.of(first, factors.get(second));
                terms.add(new Term(
                        String.join(":", pair),
                        "show an interaction of " + String.join(" and ", pair),
                        pair,
                        pair.stream()
                                .map(factor -> others(factors, List.of(factor)))
                                .toList()));
            }
        }
        return terms;
    }

    static List<String> others(List<String> factors, List<String> some) {
        return factors.stream().filter(other -> !some.contains(other)).toList();
    }

    /** The term that the text of {@code --test} names. */
    public static Term named(Dataset data, String text) {
        List<Term> terms = of(data);
        List<String> parts =
                Stream.of(text.split(":", -1)).map(String::strip).sorted().toList();
        return terms.stream()
                .filter(term ->
                        Stream.of(term.name.split(":", -1)).sorted().toList().equals(parts))
                .findFirst()
                .or(() -> Optional.of(text)
                        .filter(column -> data.groupColumn().equals(Optional.of(column))
                                || data.factors().equals(List.of(column)))
                        .map(column -> named(data, GROUPS)))
                .orElseThrow(() -> new InputException("--test: the groups have no term '" + text + "'. "
                        + Names.hint(text, terms.stream().map(Term::name).toList())
                        + (data.factors().size() > 1
                                ? ""
                                : " For factors and their interaction, name both, as in --group strain,time.")));
    }
}
