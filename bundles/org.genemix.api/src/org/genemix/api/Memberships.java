package org.genemix.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How much each gene belongs to each cluster: posterior probabilities, a start's weights, or plain labels. */
public final class Memberships {
    /** The label of a gene that is in no cluster. */
    public static final int NONE = -1;

    private interface Weights {
        double of(int cluster, int gene);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Dense(double[][] rows) implements Weights {
        @Override
        public double of(int cluster, int gene) {
            return rows[cluster][gene];
        }
    }

    private final int clusters;
    private final int[] labels;
    private final @Nullable Weights weights;

    private final Map<SetAside, double[]> aside;
    private final double[][] asideRows;
    private boolean decidedApart;

    private Memberships(int clusters, int[] labels, @Nullable Weights weights) {
        this(clusters, labels, weights, Map.of());
    }

    private Memberships(int clusters, int[] labels, @Nullable Weights weights, Map<SetAside, double[]> aside) {
        this.aside = aside;
        asideRows = aside.values().toArray(double[][]::new);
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
            claim(cluster, weights[cluster], largest, labels);
        }
        return new Memberships(weights.length, labels, new Dense(weights));
    }

    /** Gives the cluster the genes in which its weight is the largest so far. */
    private static void claim(int cluster, double[] row, double[] largest, int[] labels) {
        for (int gene = 0; gene < labels.length; gene++) {
            if (!(row[gene] >= 0 && row[gene] <= 1 + 1e-9)) {
                throw new IllegalArgumentException("a membership must lie in [0, 1], but one is " + row[gene]);
            }
            if (row[gene] > largest[gene]) {
                largest[gene] = row[gene];
                labels[gene] = cluster;
            }
        }
    }

    /**
     * As {@link #ofWeights(double[][])}, where each gene also has a probability of being set aside for each of some reasons. A gene is
     * in no cluster if these together reach its largest weight. There may be no cluster at all.
     *
     * @since 1.1 */
    public static Memberships ofWeights(double[][] weights, Map<SetAside, double[]> aside) {
        int genes = aside.values().iterator().next().length;
        int[] labels = ofWeights(weights.length == 0 ? new double[1][genes] : weights).labels;
        var all = new Memberships(weights.length, labels, new Dense(weights), new EnumMap<>(aside));
        for (int gene = 0; gene < genes; gene++) {
            if (labels[gene] != NONE && all.weightAside(gene) >= weights[labels[gene]][gene]) {
                labels[gene] = NONE;
            }
        }
        return all;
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

    /**
     * The same weights with these labels, for a family that decides by more than the largest weight, such as a test.
     *
     * @since 1.2
     */
    public Memberships withLabels(int[] decided) {
        if (decided.length != labels.length) {
            throw new IllegalArgumentException(decided.length + " labels for " + labels.length + " genes");
        }
        var copy = new Memberships(clusters, ofLabels(decided, clusters).labels, weights, aside);
        copy.decidedApart = true;
        return copy;
    }

    public int clusters() {
        return clusters;
    }

    public int genes() {
        return labels.length;
    }

    /**
     * Whether {@link #withLabels} decided the labels. The weights then do not say how many labels are wrong.
     *
     * @since 1.2
     */
    public boolean areDecidedApart() {
        return decidedApart;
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

    /** The gene's probability of being set aside, for any reason. With its weights, it sums to one.
     *
     * @since 1.1 */
    public double weightAside(int gene) {
        double sum = 0;
        for (double[] reason : asideRows) {
            sum += reason[gene];
        }
        return sum;
    }

    /** The likeliest reason why the gene is in no cluster; empty if it is in one, or the family gives none.
     *
     * @since 1.1 */
    public Optional<SetAside> setAside(int gene) {
        return labels[gene] != NONE
                ? Optional.empty()
                : aside.entrySet().stream()
                        .max(Comparator.comparingDouble(reason -> reason.getValue()[gene]))
                        .map(Map.Entry::getKey);
    }

    /** A copy of one cluster's weights. */
    public double[] weights(int cluster) {
        if (weights instanceof Dense dense) {
            return dense.rows()[cluster].clone();
        }
        double[] own = new double[labels.length];
        Arrays.setAll(own, gene -> weight(cluster, gene));
        return own;
    }

    /** The gene's cluster, as a rule that of its largest weight, or {@link #NONE} if it has no weight or is set aside. */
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

    /** The sum of ln(largest weight) over the genes that are placed or set aside. */
    public double assignmentLogProbability() {
        double sum = 0;
        for (int gene = 0; gene < labels.length; gene++) {
            if (labels[gene] != NONE) {
                sum += Math.log(weight(labels[gene], gene));
            } else if (!aside.isEmpty()) {
                sum += Math.log(weightAside(gene));
            }
        }
        return sum;
    }
}
