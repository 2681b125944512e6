package org.genemix.experiment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;

/** Summaries of some numbers, among which NaN is a missing value. Each is NaN if no number is left. */
public final class Statistics {
    private Statistics() {}

    public static double mean(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    /** With n − 1 in the denominator. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double squares = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                squares += (value - mean) * (value - mean);
                count++;
            }
        }
        return count > 1 ? squares / (count - 1) : Double.NaN;
    }

    /** Σw(x − x̄)² / (n − 1). With precisions as weights, a few reads that merely vary by chance give no large value. */
    public static double weightedVariance(double[] values, double[] weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == 0 || weight == 1)) {
            return variance(values);
        }
        int[] seen = IntStream.range(0, values.length)
                .filter(at -> !Double.isNaN(values[at]))
                .toArray();
        double mean =
                Arrays.stream(seen).mapToDouble(at -> weights[at] * values[at]).sum()
                        / Arrays.stream(seen).mapToDouble(at -> weights[at]).sum();
        return seen.length > 1
                ? Arrays.stream(seen)
                                .mapToDouble(at -> weights[at] * Math.pow(values[at] - mean, 2))
                                .sum()
                        / (seen.length - 1)
                : Double.NaN;
    }

    /** Whether the numbers differ by no more than the rounding of earlier steps. */
    public static boolean isConstant(double[] values) {
        if (values.length > 1 && Math.abs(values[0] - values[1]) > 1e-6 * Math.abs(values[0])) {
            return false;
        }
        return !(Math.sqrt(variance(values)) > 1e-12 * Math.abs(mean(values)));
    }

    /** Up to about 100,000 values, from rows spread evenly over the matrix. */
    public static double[] spread(ExpressionMatrix matrix) {
        long stride = 1 + (long) matrix.geneCount() * matrix.sampleCount() / 100_000;
        return IntStream.range(0, matrix.geneCount())
                .filter(gene -> gene % stride == 0)
                .mapToObj(matrix::row)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    public static double[] column(ExpressionMatrix matrix, int sample) {
        double[] column = new double[matrix.geneCount()];
        for (int gene = 0; gene < column.length; gene++) {
            column[gene] = matrix.value(gene, sample);
        }
        return column;
    }
}
