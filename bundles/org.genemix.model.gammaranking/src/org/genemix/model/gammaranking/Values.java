package org.genemix.model.gammaranking;

import java.util.function.DoublePredicate;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;

/** Refuses values that the model cannot have produced, and says what to do. */
final class Values {
    /** Logs are small, and unlike intensities they have no long upper tail. */
    private static final double LARGEST_LOG = 30;

    private static final double SHORT_TAIL = 8;

    private Values() {}

    static void requireIntensities(ExpressionMatrix matrix, boolean unlogged) {
        String undo = "If the values are logs, undo that with --transform exp2";
        refuse(
                matrix,
                value -> value < 0,
                "Intensities must be positive",
                undo + "; if a background was subtracted, add --floor 1. Do not use --scale.");
        boolean whole = matrix.observedValues().allMatch(value -> value == Math.rint(value));
        refuse(
                matrix,
                value -> value == 0,
                "Intensities must be positive, not zero",
                whole
                        ? "These look like counts: add --observation negative-binomial."
                        : "If zero stands for a missing value, add --missing 0; or raise zeros with --floor. " + undo
                                + ".");
        double largest = matrix.observedValues().max().orElseThrow();
        if (!unlogged && largest <= LARGEST_LOG) {
            double[] sorted = matrix.observedValues().sorted().toArray();
            if (largest < SHORT_TAIL * sorted[sorted.length / 2]) {
                throw new InputException("The values look logged (none is above " + Math.ceil(largest)
                        + "), and this model needs intensities. " + undo + ". If they are not, add --unlogged.");
            }
        }
    }

    static void requireCounts(ExpressionMatrix matrix, boolean whole) {
        if (whole) {
            refuse(
                    matrix,
                    value -> value < 0 || value != Math.rint(value),
                    "--observation poisson needs counts that are whole numbers, not fractional or negative",
                    "Give the raw counts, with no --transform or --scale. For estimated counts use --observation negative-binomial, and for positive values that are not counts --observation gamma.");
        }
        refuse(
                matrix,
                value -> value < 0,
                "A count cannot be negative",
                "Give the raw or estimated counts, with no --transform or --scale.");
        refuse(matrix, value -> value > 1e10, "A count must be below 1e10", "Check that these are counts.");
        if (matrix.observedValues().allMatch(value -> value == 0)) {
            throw new InputException("Every count is zero, so there is nothing to order.");
        }
    }

    private static void refuse(ExpressionMatrix matrix, DoublePredicate wrong, String rule, String remedy) {
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            for (int sample = 0; sample < matrix.sampleCount(); sample++) {
                double value = matrix.value(gene, sample);
                if (!Double.isNaN(value) && wrong.test(value)) {
                    throw new InputException(rule + ", but " + matrix.genes().get(gene) + " has " + (float) value
                            + " in " + matrix.samples().get(sample) + ". " + remedy);
                }
            }
        }
    }
}
