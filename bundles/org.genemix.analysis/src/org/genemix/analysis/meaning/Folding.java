package org.genemix.analysis.meaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genemix.api.output.Table;
import org.genemix.io.formats.GmtFormat;
import org.genemix.result.Result;

/** Folds each enriched set under a better one of its cluster that rests on much the same genes. */
final class Folding {
    /** Of the smaller of two overlaps with the cluster, the share that must be in the other. */
    static final double SHARED = 0.5;

    private static final int MOST_LEADING = 5;
    private static final int GENES_NAMED = 8;

    /** An ontology's accession before a term, or a collection's prefix before a name in capitals. */
    private static final Pattern PREFIX =
            Pattern.compile("^(([A-Z]+:\\d+|[a-z]{3}\\d{5}) +(?=\\S)|(GO[A-Z]{0,2}|HALLMARK|KEGG|REACTOME|WP)_)");

    private final SetTests tests;
    private final List<Integer> leaders = new ArrayList<>();
    private final Map<Integer, Integer> under = new HashMap<>();

    /** {@code best} are tests in order of p. Each gene knows the leaders that it is in, so a set meets only those with which it shares any. */
    Folding(SetTests tests, int[] best) {
        this.tests = tests;
        var leadersOfGenes = new HashMap<Integer, Map<Integer, List<Integer>>>();
        for (int test : Arrays.stream(best)
                .filter(own -> tests.q(own) <= Enrichment.SIGNIFICANT)
                .toArray()) {
            int[] genes = tests.overlapping(test);
            Map<Integer, List<Integer>> known =
                    leadersOfGenes.computeIfAbsent(tests.cluster(test), cluster -> new HashMap<>());
            var shared = new HashMap<Integer, Integer>();
            Arrays.stream(genes)
                    .forEach(gene ->
                            known.getOrDefault(gene, List.of()).forEach(rank -> shared.merge(rank, 1, Integer::sum)));
            Optional<Integer> leader = shared.entrySet().stream()
                    .filter(own ->
                            own.getValue() >= SHARED * Math.min(genes.length, tests.overlap(leaders.get(own.getKey()))))
                    .map(Map.Entry::getKey)
                    .min(Comparator.naturalOrder())
                    .map(leaders::get);
            leader.ifPresent(better -> under.put(test, better));
            if (leader.isEmpty() && tests.tested(test).isSpecific()) {
                Arrays.stream(genes)
                        .forEach(gene -> known.computeIfAbsent(gene, first -> new ArrayList<>())
                                .add(leaders.size()));
                leaders.add(test);
            }
        }
    }

    /** The enriched sets of a telling size that are folded under none, in order of p. */
    List<Integer> leaders() {
        return leaders;
    }

    /** The name of the set that this one is folded under, or the empty string. */
    String foldedUnder(int test) {
        return Optional.ofNullable(under.get(test))
                .map(leader -> tests.set(leader).name())
                .orElse("");
    }

    /** A set's name as one would say it: "DNA repair" for "GO:0006281 DNA repair". */
    static String term(GmtFormat.GeneSet set) {
        boolean described = set.name().matches("[A-Za-z]+[:-][A-Z-]*\\d+")
                && !set.description().matches("(?i)|na|https?:.*");
        return described
                ? set.description()
                : PREFIX.matcher(set.name()).replaceFirst("").replace('_', ' ');
    }

    /** What the unchanged genes have in common is the least of the news, and comes last. */
    Table table(List<String> clusters, Set<String> unchanged) {
        var folded = new HashMap<Integer, Integer>();
        under.values().forEach(leader -> folded.merge(leader, 1, Integer::sum));
        int[] rows = leaders.stream()
                .collect(Collectors.groupingBy(tests::cluster, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(own -> own.stream().limit(MOST_LEADING))
                .sorted(Comparator.comparing(test -> unchanged.contains(clusters.get(tests.cluster(test)))))
                .mapToInt(Integer::intValue)
                .toArray();
        return Table.of(Result.LEADING_SETS, "What each cluster is enriched in", tests.count())
                .withCaption(
                        "Up to " + MOST_LEADING + " sets for each cluster, at q ≤ " + Enrichment.SIGNIFICANT
                                + ". 'similar' counts the weaker sets that rest on much the same genes; tables/enrichment.tsv has them all.")
                .texts("cluster", test -> clusters.get(tests.cluster(test)))
                .texts("term", test -> term(tests.set(test)))
                .numbers("q", tests::q)
                .numbers("overlap", tests::overlap)
                .numbers("setSize", tests::setSize)
                .numbers("similar", test -> folded.getOrDefault(test, 0))
                .texts(
                        "genes",
                        test -> tests.genes(test).limit(GENES_NAMED).collect(Collectors.joining(", "))
                                + (tests.overlap(test) > GENES_NAMED ? ", …" : ""))
                .texts("collection", test -> tests.tested(test).collection())
                .selectRows(rows);
    }
}
