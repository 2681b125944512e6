package org.genemix.genemodel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Does a gene change by more than a threshold? This is McCarthy and Smyth's test (2009), of the two groups that differ most. Its p-value is
 * multiplied by the number of pairs from which they were picked.
 */
final class FoldChangeTest {
    private final double threshold;
    private final boolean isResponse;

    /** For each axis of a profile, its value in each group. */
    private final double[][] axes;

    /** @param threshold in log2 */
    FoldChangeTest(ModelLayout layout, double threshold) {
        this.threshold = threshold;
        isResponse = !layout.data.design().response().isEmpty();
        axes = IntStream.range(0, layout.axes.count())
                .mapToObj(axis -> layout.axes.toGroups(IntStream.range(0, layout.axes.count())
                        .mapToDouble(other -> other == axis ? 1 : 0)
                        .toArray()))
                .toArray(double[][]::new);
    }

    double pValue(FittedGene gene) {
        double[] values = gene.axes().toGroups(gene.profile());
        double[] means = gene.means();
        int[] seen = IntStream.range(0, values.length)
                .filter(group -> !Double.isNaN(means[group]))
                .toArray();
        if (seen.length < 2) {
            return 1;
        }
        int high = Arrays.stream(seen)
                .reduce((best, group) -> values[group] > values[best] ? group : best)
                .orElseThrow();
        int low = Arrays.stream(seen)
                .reduce((best, group) -> values[group] < values[best] ? group : best)
                .orElseThrow();
        // A response is a difference already, and is held against 0.
        double ofHigh = isResponse && values[high] < -values[low] ? 0 : 1;
        double ofLow = isResponse ? 1 - ofHigh : 1;
        double[] precisions = gene.precisions();
        double variance = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double contrast = ofHigh * axes[axis][high] - ofLow * axes[axis][low];
            variance += precisions[axis] > 0 ? gene.variance() * contrast * contrast / precisions[axis] : 0;
        }
        double change = ofHigh * values[high] - ofLow * values[low];
        double error = Math.sqrt(variance);
        double pairs = isResponse ? seen.length : seen.length * (seen.length - 1) / 2.0;
        // P(T > (|b| − τ) / s) + P(T > (|b| + τ) / s)
        return variance > 0
                ? Math.min(
                        1,
                        pairs
                                * (above((change - threshold) / error, gene.noiseDegrees())
                                        + above((change + threshold) / error, gene.noiseDegrees())))
                : 1;
    }

    private static double above(double t, double degrees) {
        double half = Tails.above(t * t, 1, degrees) / 2;
        return t > 0 ? half : 1 - half;
    }
}
