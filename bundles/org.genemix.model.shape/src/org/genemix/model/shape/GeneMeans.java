package org.genemix.model.shape;

import java.util.Optional;
import org.genemix.api.data.Grouping;

/** One gene's precision-weighted mean in each group, and what its replicates leave unexplained. */
final class GeneMeans {
    private static final double LEAST_RANGE = 1e-9;

    /** 0 in a group with no value. */
    final double[] means;

    final double[] weights;

    /** The number of groups with a value, and of values. */
    final int seen;

    final int cells;

    /** The weighted sum of squares within the groups. */
    final double squares;

    private GeneMeans(double[] means, double[] weights, int cells, double squares) {
        this.means = means;
        this.weights = weights;
        this.cells = cells;
        this.squares = squares;
        int count = 0;
        for (double weight : weights) {
            count += weight > 0 ? 1 : 0;
        }
        seen = count;
    }

    static GeneMeans of(double[] values, double[] cellWeights, Grouping groups) {
        double[] means = new double[groups.size()];
        double[] weights = new double[groups.size()];
        int cells = 0;
        for (int sample = 0; sample < values.length; sample++) {
            if (cellWeights[sample] > 0) {
                means[groups.levelOf(sample)] += cellWeights[sample] * values[sample];
                weights[groups.levelOf(sample)] += cellWeights[sample];
                cells++;
            }
        }
        for (int group = 0; group < means.length; group++) {
            means[group] = weights[group] > 0 ? means[group] / weights[group] : 0;
        }
        double squares = 0;
        for (int sample = 0; sample < values.length; sample++) {
            double residual = values[sample] - means[groups.levelOf(sample)];
            squares += cellWeights[sample] > 0 ? cellWeights[sample] * residual * residual : 0;
        }
        return new GeneMeans(means, weights, cells, squares);
    }

    /** Why the gene has no shape, if it has none. */
    Optional<String> obstacle() {
        if (seen < ShapeModel.FEWEST_GROUPS) {
            return Optional.of("values in fewer than three groups");
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int group = 0; group < means.length; group++) {
            low = weights[group] > 0 ? Math.min(low, means[group]) : low;
            high = weights[group] > 0 ? Math.max(high, means[group]) : high;
        }
        return high - low > LEAST_RANGE ? Optional.empty() : Optional.of("the same mean in every group");
    }

    /** Subtracts the weighted mean in place, puts 0 where there is no weight, and returns the weighted sum of squares. */
    static double centre(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int group = 0; group < values.length; group++) {
            sum += weights[group] * values[group];
            total += weights[group];
        }
        double squares = 0;
        for (int group = 0; group < values.length; group++) {
            values[group] = weights[group] > 0 ? values[group] - sum / total : 0;
            squares += weights[group] * values[group] * values[group];
        }
        return squares;
    }
}
