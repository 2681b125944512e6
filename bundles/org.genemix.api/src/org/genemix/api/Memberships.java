package org.genemix.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How much each gene belongs to each cluster: posterior probabilities, a start's weights, or plain labels. */
public final class Memberships {
    /** The label of a gene that is in no cluster. */
    public static final int NONE = -1;

    private interface Weights {
        double of(int cluster, int gene);
    }

    private final int clusters;
    private final int[] labels;
    private final @Nullable Weights weights;

    private Memberships(int clusters, int[] labels, @Nullable Weights weights) {
        this.clusters = clusters;
        this.labels = labels;
        this.weights = weights;
    }

    /** From weights indexed {@code [cluster][gene]}. The array is kept, so the caller must not change it. */
    public static Memberships ofWeights(double[][] weights) {
        int genes = weights[0].length;
        int[] labels = new int[genes];
        Arrays.fill(labels, NONE);
        double[] largest = new double[genes];
        for (int cluster = 0; cluster < weights.length; cluster++) {
            double[] row = weights[cluster];
            for (int gene = 0; gene < genes; gene++) {
                if (!(row[gene] >= 0 && row[gene] <= 1 + 1e-9)) {
                    throw new IllegalArgumentException("a membership must lie in [0, 1], but one is " + row[gene]);
                }
                if (row[gene] > largest[gene]) {
                    largest[gene] = row[gene];
                    labels[gene] = cluster;
                }
            }
        }
        return new Memberships(weights.length, labels, (cluster, gene) -> weights[cluster][gene]);
    }

    /**
     * For thousands of clusters, of which each gene has weight in few: {@code weights[gene][i]} belongs to cluster
     * {@code listed[gene][i]}, and each gene's clusters ascend. The arrays are kept, so the caller must not change them.
     */
    public static Memberships ofSparseWeights(int[][] listed, double[][] weights, int clusters) {
        int[] labels = IntStream.range(0, listed.length)
                .map(gene -> IntStream.range(0, listed[gene].length)
                        .reduce((best, i) -> weights[gene][i] > weights[gene][best] ? i : best)
                        .stream()
                        .map(i -> listed[gene][i])
                        .findFirst()
                        .orElse(NONE))
                .toArray();
        return new Memberships(clusters, labels, (cluster, gene) -> {
            int at = Arrays.binarySearch(listed[gene], cluster);
            return at < 0 ? 0 : weights[gene][at];
        });
    }

    /** From one label for each gene, counted from 0, or {@link #NONE}. These carry no probabilities. */
    public static Memberships ofLabels(int[] labels, int clusters) {
        for (int label : labels) {
            if (label < NONE || label >= clusters) {
                throw new IllegalArgumentException("label " + label + " among " + clusters + " clusters");
            }
        }
        return new Memberships(clusters, labels.clone(), null);
    }

    public int clusters() {
        return clusters;
    }

    public int genes() {
        return labels.length;
    }

    /** False for plain labels, whose weights are 0 and 1. */
    public boolean hasProbabilities() {
        return weights != null;
    }

    public double weight(int cluster, int gene) {
        if (weights != null) {
            return weights.of(cluster, gene);
        }
        return labels[gene] == cluster ? 1 : 0;
    }

    /** A copy of one cluster's weights. */
    public double[] weights(int cluster) {
        return IntStream.range(0, labels.length)
                .mapToDouble(gene -> weight(cluster, gene))
                .toArray();
    }

    /** The cluster with the gene's largest weight, or {@link #NONE} if it has no weight. */
    public int label(int gene) {
        return labels[gene];
    }

    /** A copy of every gene's {@link #label}. */
    public int[] labels() {
        return labels.clone();
    }

    /** The number of genes with each label. */
    public int[] sizes() {
        int[] sizes = new int[clusters];
        for (int label : labels) {
            if (label != NONE) {
                sizes[label]++;
            }
        }
        return sizes;
    }

    /** The sum over placed genes of ln(largest weight). */
    public double assignmentLogProbability() {
        double sum = 0;
        for (int gene = 0; gene < labels.length; gene++) {
            if (labels[gene] != NONE) {
                sum += Math.log(weight(labels[gene], gene));
            }
        }
        return sum;
    }
}
