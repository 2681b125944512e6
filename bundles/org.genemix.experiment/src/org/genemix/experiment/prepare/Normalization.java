package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;
import org.genemix.genemodel.Lessons;

/** Makes samples comparable. */
final class Normalization {
    private Normalization() {}

    /** Learns from these genes what each sample's values become. */
    static UnaryOperator<ExpressionMatrix> learn(
            ExpressionMatrix matrix, ValueScale scale, String method, Lessons lessons) {
        return switch (method) {
            case "quantile" -> bySample(quantiles(matrix));
            case "median" -> byMedians(lessons.recall("medians", () -> medians(matrix)), scale, matrix.samples());
            default -> dividingBy(lessons.recall(Preparation.NORMALISING_FACTORS, () -> SizeFactors.of(matrix)));
        };
    }

    /** By rows that should be the same in all samples: each sample's median ratio, or difference of logs, to their means. */
    static UnaryOperator<ExpressionMatrix> byAnchors(ExpressionMatrix anchors, ValueScale scale, Lessons lessons) {
        return scale == ValueScale.LOGGED
                ? subtracting(lessons.recall("anchorOffsets", () -> medians(Scaling.centered(anchors))))
                : dividingBy(lessons.recall(Preparation.NORMALISING_FACTORS, () -> SizeFactors.of(anchors)));
    }

    private static UnaryOperator<ExpressionMatrix> bySample(List<DoubleUnaryOperator> maps) {
        return matrix -> matrix.withRows(gene -> {
            double[] row = matrix.row(gene);
            Arrays.setAll(
                    row,
                    sample -> Double.isNaN(row[sample])
                            ? Double.NaN
                            : maps.get(sample).applyAsDouble(row[sample]));
            return row;
        });
    }

    static UnaryOperator<ExpressionMatrix> dividingBy(double[] factors) {
        return bySample(Arrays.stream(factors)
                .<DoubleUnaryOperator>mapToObj(factor -> value -> value / factor)
                .toList());
    }

    static UnaryOperator<ExpressionMatrix> subtracting(double[] offsets) {
        return bySample(Arrays.stream(offsets)
                .<DoubleUnaryOperator>mapToObj(offset -> value -> value - offset)
                .toList());
    }

    /** A sample with no value among these genes stays as it is. */
    private static double[] medians(ExpressionMatrix matrix) {
        double[] medians = IntStream.range(0, matrix.sampleCount())
                .mapToDouble(sample -> Vectors.median(Statistics.column(matrix, sample)))
                .toArray();
        double usual = Statistics.mean(medians);
        return Arrays.stream(medians)
                .map(median -> Double.isNaN(median) ? Double.isNaN(usual) ? 1 : usual : median)
                .toArray();
    }

    /** Logged samples are shifted to their mean median, and others scaled to their geometric mean median. */
    private static UnaryOperator<ExpressionMatrix> byMedians(double[] medians, ValueScale scale, List<String> samples) {
        if (scale == ValueScale.LOGGED) {
            double target = Statistics.mean(medians);
            return bySample(Arrays.stream(medians)
                    .<DoubleUnaryOperator>mapToObj(median -> value -> value - median + target)
                    .toList());
        }
        IntStream.range(0, medians.length)
                .filter(sample -> medians[sample] <= 0)
                .findFirst()
                .ifPresent(sample -> {
                    throw new InputException("--normalize median: half of the values of "
                            + samples.get(sample)
                            + " are zero or less. Add --min-count 10, or use --normalize size-factors.");
                });
        double target =
                Math.exp(Statistics.mean(Arrays.stream(medians).map(Math::log).toArray()));
        return dividingBy(Arrays.stream(medians).map(median -> median / target).toArray());
    }

    /** Each value becomes the mean, over samples, of the quantile at its rank. Ties take their mean rank. */
    private static List<DoubleUnaryOperator> quantiles(ExpressionMatrix matrix) {
        List<double[]> columns = IntStream.range(0, matrix.sampleCount())
                .mapToObj(sample -> Vectors.sorted(Statistics.column(matrix, sample)))
                .toList();
        int genes = matrix.geneCount();
        double[] target = IntStream.range(0, genes)
                .mapToDouble(rank -> Statistics.mean(columns.stream()
                        .mapToDouble(column -> Vectors.quantile(column, share(rank, genes)))
                        .toArray()))
                .toArray();
        return columns.stream()
                .<DoubleUnaryOperator>map(column -> value -> {
                    double rank = (countBelow(column, value) + countBelow(column, Math.nextUp(value)) - 1) / 2.0;
                    // A new gene may lie beyond all that were seen.
                    return Vectors.quantile(target, Math.max(0, Math.min(1, share(rank, column.length))));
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
