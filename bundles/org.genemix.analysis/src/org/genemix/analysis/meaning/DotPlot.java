package org.genemix.analysis.meaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;

/** The best gene sets of each cluster, as dots that grow with the evidence. */
final class DotPlot {
    private static final int MOST_SETS = 36;
    private static final int MOST_CLUSTERS = 40;
    private static final int SETS_WITHOUT_A_FINDING = 10;
    /** Of the largest dot's area; the weakest finding must still be seen. */
    private static final double SMALLEST = 0.06;

    private DotPlot() {}

    /** {@code best} are tests in order of p, and {@code leaders} those that are not redundant. */
    static Figure of(
            SetTests tests, int[] best, List<Integer> leaders, List<String> clusterNames, List<Integer> colours) {
        List<Integer> significant = Arrays.stream(best)
                .filter(test -> tests.q(test) <= Enrichment.SIGNIFICANT)
                .boxed()
                .toList();
        List<Integer> shown = significant.isEmpty()
                ? Arrays.stream(best).limit(SETS_WITHOUT_A_FINDING).boxed().toList()
                : significant;
        List<Integer> rows = rows(tests, leaders.isEmpty() ? shown : leaders);
        List<Integer> sets = rows.stream().map(tests::setNumber).toList();
        List<Integer> dots = shown.stream()
                .filter(test -> sets.contains(tests.setNumber(test)))
                .toList();
        List<Integer> clusters = Stream.concat(rows.stream(), dots.stream())
                .map(tests::cluster)
                .distinct()
                .limit(MOST_CLUSTERS)
                .sorted()
                .toList();
        double strongest = Math.max(4, Math.ceil(evidence(tests.q(best[0]))));
        var layers = new ArrayList<Layer>();
        for (int cluster : clusters) {
            List<Integer> own =
                    dots.stream().filter(test -> tests.cluster(test) == cluster).toList();
            layers.add(new Layer.Bubbles(
                    significant.isEmpty() ? Style.of(colours.get(cluster)).faint() : Style.of(colours.get(cluster)),
                    Collections.nCopies(own.size(), (double) clusters.indexOf(cluster)),
                    own.stream()
                            .map(test -> (double) sets.indexOf(tests.setNumber(test)))
                            .toList(),
                    own.stream()
                            .map(test -> size(evidence(tests.q(test)), strongest))
                            .toList()));
        }
        DoubleStream.of(2, Math.ceil(strongest / 2), strongest)
                .distinct()
                .forEach(power -> layers.add(new Layer.Bubbles(
                        Style.of(Style.NEUTRAL).labelled("q = 1e-" + (int) power),
                        List.of(Double.NaN),
                        List.of(Double.NaN),
                        List.of(size(power, strongest)))));
        return new Figure(
                Enrichment.NAME,
                "Enriched gene sets",
                significant.isEmpty()
                        ? "No set is enriched at q ≤ 0.05. These came nearest."
                        : "The best sets of each cluster. A dot marks an enrichment at q ≤ 0.05, and its area grows with −log10 q.",
                List.of(new Panel(
                        "",
                        Axis.categories(
                                "cluster",
                                clusters.stream().map(clusterNames::get).toList()),
                        Axis.categories(
                                "gene set",
                                rows.stream()
                                        .map(test -> Folding.term(tests.set(test)))
                                        .toList()),
                        layers)));
    }

    /** A test for each set to be named. Each cluster's best set is taken before any cluster's second best. */
    private static List<Integer> rows(SetTests tests, List<Integer> named) {
        var taken = new HashMap<Integer, Integer>();
        var ranks = new HashMap<Integer, Integer>();
        named.forEach(test -> ranks.put(test, taken.merge(tests.cluster(test), 1, Integer::sum)));
        var leads = new LinkedHashMap<Integer, Integer>();
        named.stream()
                .sorted(Comparator.comparingInt(test -> ranks.getOrDefault(test, 0)))
                .forEachOrdered(test -> leads.putIfAbsent(tests.setNumber(test), test));
        return leads.values().stream()
                .limit(MOST_SETS)
                .sorted(Comparator.comparingInt(tests::cluster))
                .toList();
    }

    private static double evidence(double q) {
        return -Math.log10(Math.max(q, 1e-300));
    }

    private static double size(double evidence, double strongest) {
        return SMALLEST + (1 - SMALLEST) * evidence / strongest;
    }
}
