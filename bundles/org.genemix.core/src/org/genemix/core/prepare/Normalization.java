package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;

/** Makes samples comparable. */
final class Normalization {
    private Normalization() {}

    /** For each sample, what its values become. */
    static List<DoubleUnaryOperator> learn(ExpressionMatrix matrix, String method) {
        return switch (method) {
            case "quantile" -> quantiles(matrix);
            case "median" -> medians(matrix);
            default -> dividingBy(SizeFactors.of(matrix));
        };
    }

    static ExpressionMatrix apply(ExpressionMatrix matrix, String method) {
        return apply(matrix, learn(matrix, method));
    }

    static ExpressionMatrix apply(ExpressionMatrix matrix, List<DoubleUnaryOperator> maps) {
        return matrix.withRows(gene -> IntStream.range(0, maps.size())
                .mapToDouble(sample -> Double.isNaN(matrix.value(gene, sample))
                        ? Double.NaN
                        : maps.get(sample).applyAsDouble(matrix.value(gene, sample)))
                .toArray());
    }

    private static List<DoubleUnaryOperator> dividingBy(double[] factors) {
        return Arrays.stream(factors)
                .<DoubleUnaryOperator>mapToObj(factor -> value -> value / factor)
                .toList();
    }

    /** Logged samples are shifted to their mean median, and others scaled to their geometric mean median. */
    private static List<DoubleUnaryOperator> medians(ExpressionMatrix matrix) {
        double[] medians = IntStream.range(0, matrix.sampleCount())
                .mapToDouble(sample -> Sample.median(Sample.column(matrix, sample)))
                .toArray();
        if (ValueScale.guess(matrix) == ValueScale.LOGGED) {
            double target = Sample.mean(medians);
            return Arrays.stream(medians)
                    .<DoubleUnaryOperator>mapToObj(median -> value -> value - median + target)
                    .toList();
        }
        IntStream.range(0, medians.length)
                .filter(sample -> medians[sample] <= 0)
                .findFirst()
                .ifPresent(sample -> {
                    throw new InputException("--normalize median: half of the values of "
                            + matrix.samples().get(sample)
                            + " are zero or less. Add --min-count 10, or use --normalize size-factors.");
                });
        double target =
                Math.exp(Sample.mean(Arrays.stream(medians).map(Math::log).toArray()));
        return dividingBy(Arrays.stream(medians).map(median -> median / target).toArray());
    }

    /** Each value becomes the mean, over samples, of the quantile at its rank. Ties take their mean rank. */
    private static List<DoubleUnaryOperator> quantiles(ExpressionMatrix matrix) {
        List<double[]> columns = IntStream.range(0, matrix.sampleCount())
                .mapToObj(sample -> Sample.sorted(Sample.column(matrix, sample)))
                .toList();
        int genes = matrix.geneCount();
        double[] target = IntStream.range(0, genes)
                .mapToDouble(rank -> Sample.mean(columns.stream()
                        .mapToDouble(column -> Sample.quantile(column, share(rank, genes)))
                        .toArray()))
                .toArray();
        return columns.stream()
                .<DoubleUnaryOperator>map(column -> value -> {
                    double rank = (countBelow(column, value) + countBelow(column, Math.nextUp(value)) - 1) / 2.0;
                    // A new gene may lie beyond all that were seen.
                    return Sample.quantile(target, Math.max(0, Math.min(1, share(rank, column.length))));
                })
                .toList();
    }

    private static double share(double rank, int count) {
        return count > 1 ? rank / (count - 1) : 0.5;
    }

    private static int countBelow(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
