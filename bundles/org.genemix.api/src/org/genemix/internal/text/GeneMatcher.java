package org.genemix.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The one way in which names from a user's file find genes: as they are written, then whatever their case or version, and last by a synonym that only one gene has. */
public final class GeneMatcher {
    /** How a name found its genes, from the surest way to the least. */
    public enum Rule {
        EXACT,
        RESPELLED,
        SYNONYM
    }

    /** The genes, by their places in the list that was searched, and the rule that found them. */
    public record Match(List<Integer> genes, Rule rule) {}

    /** One kind of name, of which a gene may have several. */
    private static final class Index {
        private final List<Integer> owners = new ArrayList<>();
        private final List<String> names = new ArrayList<>();
        private final Identifiers identifiers;

        Index(List<GeneName> genes, Function<GeneName, List<String>> namesOf) {
            for (int gene = 0; gene < genes.size(); gene++) {
                for (String name : namesOf.apply(genes.get(gene))) {
                    if (!name.isEmpty()) {
                        owners.add(gene);
                        names.add(name);
                    }
                }
            }
            identifiers = new Identifiers(names);
        }

        List<Integer> find(String name, boolean exactly) {
            return names.isEmpty()
                    ? List.of()
                    : identifiers.find(name).stream()
                            .filter(at -> !exactly || names.get(at).equals(name))
                            .map(owners::get)
                            .distinct()
                            .toList();
        }
    }

    private final List<GeneName> genes;
    private final List<Index> sure;
    private final Index synonyms;

    public GeneMatcher(List<GeneName> genes) {
        this.genes = genes;
        sure = List.of(
                new Index(genes, gene -> List.of(gene.id())),
                new Index(genes, gene -> List.of(gene.symbol())),
                new Index(genes, GeneName::accessions));
        synonyms = new Index(genes, GeneName::synonyms);
    }

    public static GeneMatcher ofIds(List<String> ids) {
        return new GeneMatcher(ids.stream().map(GeneName::of).toList());
    }

    public List<GeneName> genes() {
        return genes;
    }

    public boolean knows(String name) {
        return find(name).isPresent();
    }

    public Optional<Match> find(String name) {
        for (Rule rule : List.of(Rule.EXACT, Rule.RESPELLED)) {
            for (Index index : sure) {
                List<Integer> found = index.find(name, rule == Rule.EXACT);
                if (!found.isEmpty()) {
                    return Optional.of(new Match(found, rule));
                }
            }
        }
        List<Integer> found = synonyms.find(name, false);
        return found.stream().map(gene -> genes.get(gene).shown()).distinct().count() == 1
                ? Optional.of(new Match(found, Rule.SYNONYM))
                : Optional.empty();
    }

    /** By the first of its names that finds any. Its synonyms are not tried: the gene that has one as its symbol is as a rule another. */
    public Optional<Match> find(GeneName gene) {
        return gene.sureNames()
                .map(this::find)
                .flatMap(Optional::stream)
                .min(Comparator.comparing(match -> match.rule() == Rule.SYNONYM));
    }

    /** Matches a whole file. A gene that one name finds as it is written is not also found by a name in another case, or by a synonym: in the fly, dl is not Dl. */
    public Map<String, Match> findAll(Collection<String> names) {
        return findAll(names, this::find, Function.identity());
    }

    /** The same for another list's genes. */
    public Map<GeneName, Match> findGenes(Collection<GeneName> others) {
        return findAll(others, this::find, GeneName::id);
    }

    private <T> Map<T, Match> findAll(
            Collection<T> queries, Function<T, Optional<Match>> find, Function<T, String> spelling) {
        var matches = new LinkedHashMap<T, Match>();
        queries.stream()
                .distinct()
                .forEachOrdered(query -> find.apply(query).ifPresent(match -> matches.put(query, match)));
        var named = new BitSet();
        var exact = new HashSet<String>();
        matches.forEach((query, match) -> {
            if (match.rule() != Rule.SYNONYM) {
                match.genes().forEach(named::set);
            }
            if (match.rule() == Rule.EXACT) {
                exact.add(Identifiers.key(spelling.apply(query)));
            }
        });
        matches.entrySet()
                .removeIf(match -> match.getValue().rule() == Rule.SYNONYM
                        ? match.getValue().genes().stream().anyMatch(named::get)
                        : match.getValue().rule() == Rule.RESPELLED
                                && exact.contains(Identifiers.key(spelling.apply(match.getKey()))));
        return matches;
    }

    /** Such as " (12 of them by a synonym)"; empty if none was. */
    public static String bySynonym(Collection<Match> matches) {
        long count =
                matches.stream().filter(match -> match.rule() == Rule.SYNONYM).count();
        return count == 0 ? "" : String.format(Locale.ROOT, " (%,d of them by a synonym)", count);
    }
}
