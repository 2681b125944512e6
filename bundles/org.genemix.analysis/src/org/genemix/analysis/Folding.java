package org.genemix.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** {@code best} are tests in order of p. */
    Folding(SetTests tests, int[] best) {
        this.tests = tests;
        var genesOfLeaders = new HashMap<Integer, Map<Integer, BitSet>>();
        Arrays.stream(best)
                .filter(test -> tests.q(test) <= Enrichment.SIGNIFICANT)
                .forEachOrdered(test -> {
                    BitSet genes = tests.overlapping(test);
                    Map<Integer, BitSet> known =
                            genesOfLeaders.computeIfAbsent(tests.cluster(test), cluster -> new LinkedHashMap<>());
                    known.entrySet().stream()
                            .filter(leader -> alike(leader.getValue(), genes))
                            .findFirst()
                            .ifPresentOrElse(leader -> under.put(test, leader.getKey()), () -> {
                                known.put(test, genes);
                                leaders.add(test);
                            });
                });
    }

    private static boolean alike(BitSet first, BitSet second) {
        var both = (BitSet) first.clone();
        both.and(second);
        return both.cardinality() >= SHARED * Math.min(first.cardinality(), second.cardinality());
    }

    /** The enriched sets that are folded under none, in order of p. */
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

    Table table(List<String> clusters) {
        var folded = new HashMap<Integer, Integer>();
        under.values().forEach(leader -> folded.merge(leader, 1, Integer::sum));
        int[] rows = leaders.stream()
                .collect(Collectors.groupingBy(tests::cluster, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(own -> own.stream().limit(MOST_LEADING))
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
                .selectRows(rows);
    }
}
