package org.genemix.core.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** Which clusters the posteriors confuse: for the genes assigned to each, where their probability goes. */
public final class Overlap {
    private static final int MOST_DRAWN = 60;

    /** A smaller share of a cluster's probability is not worth a sentence. */
    private static final double NOTABLE = 0.01;

    /** One cluster's assigned genes, and the sum of their posteriors in each cluster. */
    private static final class Tally {
        private final Map<String, Double> sums = new LinkedHashMap<>();
        private int genes;

        double share(String cluster) {
            return sums.getOrDefault(cluster, 0.0) / genes;
        }
    }

    private final Map<String, Tally> tallies = new HashMap<>();
    private final List<String> clusters;

    Overlap(List<String> names, List<GeneResult> genes) {
        for (GeneResult gene : genes) {
            if (gene.isAssigned() && !gene.posteriors().isEmpty()) {
                Tally tally = tally(gene.cluster());
                tally.genes++;
                gene.posteriors()
                        .forEach(posterior ->
                                tally.sums.merge(posterior.cluster(), posterior.probability(), Double::sum));
            }
        }
        clusters = names.stream().filter(tallies::containsKey).toList();
    }

    /** The mean of 1 − probability over the assigned genes at or above a probability; NaN if there is none. */
    public static double expectedWrong(List<GeneResult> genes, double least) {
        return 1
                - genes.stream()
                        .filter(GeneResult::isAssigned)
                        .mapToDouble(GeneResult::probability)
                        .filter(probability -> probability >= least)
                        .average()
                        .orElse(Double.NaN);
    }

    private Tally tally(String cluster) {
        return tallies.computeIfAbsent(cluster, unseen -> new Tally());
    }

    private String nearest(String cluster) {
        return tally(cluster).sums.entrySet().stream()
                .filter(other ->
                        !other.getKey().equals(cluster) && !other.getKey().equals(GeneResult.UNASSIGNED))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    private double overlap(String cluster) {
        return tally(cluster).share(nearest(cluster));
    }

    Optional<String> sentence(Result.Family family) {
        // A cluster of a few genes may overlap wholly and matter little, so the pair is chosen by genes and not by
        // share.
        return clusters.stream()
                .max(Comparator.comparingDouble(cluster -> overlap(cluster) * tally(cluster).genes))
                .filter(cluster -> overlap(cluster) >= NOTABLE)
                .map(cluster -> "The largest overlap is that of " + family.noun() + " " + family.titleOf(cluster)
                        + " with "
                        + family.titleOf(nearest(cluster)) + ", which takes " + Decimals.percent(overlap(cluster))
                        + " of its genes' probability.");
    }

    Optional<Table> table() {
        return clusters.isEmpty()
                ? Optional.empty()
                : Optional.of(Table.of("overlap", "Overlap between clusters", clusters.size())
                        .withCaption(
                                "expectedWrong is the share of a cluster's assigned genes that belong elsewhere if the model holds. overlap is the part of that which goes to the nearest other cluster.")
                        .texts("cluster", clusters::get)
                        .numbers("genes", row -> tally(clusters.get(row)).genes)
                        .numbers(
                                "expectedWrong",
                                row -> Math.max(0, 1 - tally(clusters.get(row)).share(clusters.get(row))))
                        .texts("overlapsWith", row -> nearest(clusters.get(row)))
                        .numbers("overlap", row -> overlap(clusters.get(row))));
    }

    Optional<Figure> figure(Result.Family family) {
        Set<String> largest = clusters.stream()
                .sorted(Comparator.comparingInt(cluster -> -tally(cluster).genes))
                .limit(MOST_DRAWN)
                .collect(Collectors.toSet());
        List<String> drawn = clusters.stream().filter(largest::contains).toList();
        List<List<Double>> rows = drawn.stream()
                .map(cluster -> drawn.stream()
                        .map(other -> 100 * tally(cluster).share(other))
                        .toList())
                .toList();
        return drawn.size() < 2
                ? Optional.empty()
                : Optional.of(new Figure(
                        "overlap",
                        "Overlap between clusters",
                        "Each row shows, in percent, where the probability of one cluster's genes goes. Colour off the diagonal marks clusters that are hard to tell apart."
                                + (clusters.size() > MOST_DRAWN
                                        ? " Only the " + MOST_DRAWN + " largest are shown."
                                        : ""),
                        List.of(new Panel(
                                "",
                                Axis.categories(
                                        "probability in cluster (%)",
                                        drawn.stream().map(family::titleOf).toList()),
                                Axis.categories(
                                        "genes assigned to cluster",
                                        drawn.stream().map(family::titleOf).toList()),
                                List.of(new Layer.Tiles(Style.of(Style.NEUTRAL), rows))))));
    }
}
