package org.genemix.model.power;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.genemix.api.data.VariancePrior;

/** The analysis that a user would run on two equal groups: a moderated t test whose prior variance follows the level, and Benjamini–Hochberg. */
final class ModeratedT {
    private static final int GENES_PER_BIN = 200;
    private static final int MOST_BINS = 20;
    private static final double MOST_PRIOR_DEGREES = 1000;

    private ModeratedT() {}

    /**
     * Which genes are called.
     *
     * @param squares each gene's sum of squares within the groups
     */
    static boolean[] calls(double[] levels, double[] differences, double[] squares, int replicates, double rate) {
        int degrees = 2 * replicates - 2;
        double[] trend = trend(levels, squares);
        double[] relative = IntStream.range(0, squares.length)
                .mapToDouble(gene -> squares[gene] / trend[gene])
                .toArray();
        VariancePrior found = VariancePrior.of(
                        relative,
                        IntStream.generate(() -> degrees).limit(squares.length).toArray())
                .orElse(new VariancePrior(1, 1));
        var prior = new VariancePrior(found.variance(), Math.min(found.degrees(), MOST_PRIOR_DEGREES));
        double[] statistics = IntStream.range(0, squares.length)
                .mapToDouble(gene -> differences[gene]
                        * differences[gene]
                        * replicates
                        / (2 * trend[gene] * prior.moderate(relative[gene], degrees)))
                .toArray();
        double least = leastCalled(statistics, prior.degrees() + degrees, rate);
        boolean[] called = new boolean[squares.length];
        for (int gene = 0; gene < called.length; gene++) {
            called[gene] = statistics[gene] >= least;
        }
        return called;
    }

    /** The geometric mean of the squares in bins of level, interpolated between the bins' centres. */
    private static double[] trend(double[] levels, double[] squares) {
        int bins = Math.max(1, Math.min(MOST_BINS, levels.length / GENES_PER_BIN));
        double[] sorted = levels.clone();
        Arrays.sort(sorted);
        double[] edges = IntStream.range(1, bins)
                .mapToDouble(bin -> sorted[bin * sorted.length / bins])
                .distinct()
                .toArray();
        double floor = 1e-5 * Arrays.stream(squares).average().orElseThrow() + Double.MIN_NORMAL;
        double[][] sums = new double[edges.length + 1][3];
        for (int gene = 0; gene < levels.length; gene++) {
            double[] bin = sums[countBelow(edges, levels[gene])];
            bin[0]++;
            bin[1] += levels[gene];
            bin[2] += Math.log(Math.max(floor, squares[gene]));
        }
        double[] centres = Arrays.stream(sums)
                .filter(bin -> bin[0] > 0)
                .mapToDouble(bin -> bin[1] / bin[0])
                .toArray();
        double[] logs = Arrays.stream(sums)
                .filter(bin -> bin[0] > 0)
                .mapToDouble(bin -> bin[2] / bin[0])
                .toArray();
        return Arrays.stream(levels)
                .map(level -> {
                    int above = countBelow(centres, level);
                    return Math.exp(
                            above == 0
                                    ? logs[0]
                                    : above == centres.length
                                            ? logs[above - 1]
                                            : logs[above - 1]
                                                    + (logs[above] - logs[above - 1])
                                                            * (level - centres[above - 1])
                                                            / (centres[above] - centres[above - 1]));
                })
                .toArray();
    }

    private static int countBelow(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found < 0 ? -found - 1 : found;
    }

    /** The smallest t² that passes. The k-th largest must have p ≤ rate · k / genes, so k falls to the count that does until none is lost. */
    private static double leastCalled(double[] statistics, double degrees, double rate) {
        double[] sorted = statistics.clone();
        Arrays.sort(sorted);
        int first = 0;
        while (first < sorted.length) {
            double allowed = rate * (sorted.length - first) / sorted.length;
            int low = first;
            for (int high = sorted.length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (RegularizedBeta.value(degrees / (degrees + sorted[middle]), degrees / 2, 0.5) <= allowed) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            if (low == first) {
                return sorted[first];
            }
            first = low;
        }
        return Double.POSITIVE_INFINITY;
    }
}
