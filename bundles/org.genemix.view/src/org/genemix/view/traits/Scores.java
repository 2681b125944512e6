package org.genemix.view.traits;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Table;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** Each cluster's score in each sample, which is what WGCNA calls an eigengene, and how closely each gene follows its own. A gene is its place in the result. */
public final class Scores {
    private final Dataset data;
    private final IntFunction<double[]> directions;
    private final int[] rows;
    private final Map<String, double[]> scores = new LinkedHashMap<>();
    private final Map<String, List<Integer>> hubs = new HashMap<>();
    private final double[] correlations;
    private final double[] ranks;

    /** @param logs the analysed genes, in their order */
    public Scores(Dataset logs, List<String> clusters, List<GeneResult> genes) {
        data = logs;
        directions = logs.directions();
        rows = GeneResult.rows(genes);
        correlations = new double[genes.size()];
        Arrays.fill(correlations, Double.NaN);
        ranks = correlations.clone();
        GeneResult.members(clusters, genes).forEach((cluster, members) -> add(cluster, members, genes));
    }

    /** s = Σ p u, over the members' probabilities p and directions u. */
    private void add(String cluster, List<Integer> members, List<GeneResult> genes) {
        List<double[]> own = members.stream().map(this::direction).toList();
        double[] score = new double[data.matrix().sampleCount()];
        for (int at = 0; at < own.size(); at++) {
            double probability = genes.get(members.get(at)).probability();
            Vectors.add(score, Double.isNaN(probability) ? 1 : probability, own.get(at));
        }
        Vectors.unit(score);
        for (int at = 0; at < own.size(); at++) {
            correlations[members.get(at)] = Vectors.dot(Vectors.unit(own.get(at)), score);
        }
        // Rounded, so that the order of the file cannot decide between twins.
        List<Integer> ranked = members.stream()
                .sorted(Comparator.<Integer>comparingDouble(gene -> -Math.rint(1e9 * correlations[gene]))
                        .thenComparing(gene -> genes.get(gene).gene()))
                .toList();
        IntStream.range(0, ranked.size()).forEach(at -> ranks[ranked.get(at)] = at + 1);
        hubs.put(cluster, ranked);
        scores.put(cluster, standardised(score));
    }

    private static double[] standardised(double[] direction) {
        double factor = Math.sqrt(direction.length - 1.0);
        return Arrays.stream(direction).map(value -> factor * value).toArray();
    }

    public Dataset data() {
        return data;
    }

    /** Those that have genes. */
    public List<String> clusters() {
        return List.copyOf(scores.keySet());
    }

    /** With mean 0 and SD 1. */
    public double[] of(String cluster) {
        return Objects.requireNonNull(scores.get(cluster)).clone();
    }

    /** The samples, from the lowest score to the highest. */
    public int[] order(String cluster) {
        double[] score = of(cluster);
        return IntStream.range(0, score.length)
                .boxed()
                .sorted(Comparator.comparingDouble(sample -> score[sample]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The product of two is the genes' robust correlation. */
    public double[] direction(int gene) {
        return directions.apply(rows[gene]);
    }

    /** A gene on the scale of the scores. */
    public double[] values(int gene) {
        return standardised(direction(gene));
    }

    /** The cluster's genes, with the one that follows its score most closely first. */
    public List<Integer> hubs(String cluster) {
        return hubs.getOrDefault(cluster, List.of());
    }

    /** With its own cluster's score; NaN if it is in none. */
    public double correlation(int gene) {
        return correlations[gene];
    }

    /** Its place among the {@link #hubs}, from 1; NaN if it is in no cluster. */
    public double rank(int gene) {
        return ranks[gene];
    }

    public Table table() {
        int[] order = data.fileOrder();
        return Table.of(Result.SCORES, "Scores", order.length)
                .withCaption(
                        "How high each cluster's genes are in each sample, in standard deviations over the samples.")
                .texts("sample", data.matrix().samples()::get)
                .with(scores.entrySet().stream()
                        .map(score -> new Table.NumberColumn(score.getKey(), sample -> score.getValue()[sample]))
                        .toList())
                .selectRows(order);
    }
}
