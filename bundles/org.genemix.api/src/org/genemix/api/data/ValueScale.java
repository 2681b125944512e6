package org.genemix.api.data;

import java.util.HashSet;
import java.util.Set;

/** The kinds of expression values. */
public enum ValueScale {
    /** Log intensities, log ratios or standardised values: roughly normal. */
    LOGGED,
    /** Positive values that span orders of magnitude. */
    INTENSITIES,
    /** Whole numbers of reads. */
    COUNTS;

    /** No log of an expression value, to base 2 or more, is this large. */
    private static final double LARGEST_LOG = 50;

    /** A stray value, or a code such as 999, does not make logs intensities. */
    private static final double LARGE_SHARE = 0.005;

    /** In sparse FPKM few values are large, but unlike a code they differ. */
    private static final int FEWEST_LARGE = 3;

    /** What these values look like. */
    public static ValueScale guess(ExpressionMatrix matrix) {
        return matrix.scale();
    }

    static ValueScale of(double[][] rows) {
        var tally = new Tally();
        for (double[] row : rows) {
            tally.add(row);
        }
        if (tally.whole && !tally.negative && tally.positive) {
            return COUNTS;
        }
        // Subtracting a background can leave many intensities below zero.
        boolean sparse =
                !tally.negative && tally.small > tally.observed / 4 && tally.largeValues.size() == FEWEST_LARGE;
        return sparse || tally.large > LARGE_SHARE * tally.observed ? INTENSITIES : LOGGED;
    }

    private static final class Tally {
        private final Set<Double> largeValues = new HashSet<>();
        private long observed;
        private long large;
        private long small;
        private boolean whole = true;
        private boolean negative;
        private boolean positive;

        void add(double[] row) {
            for (double value : row) {
                if (!Double.isNaN(value)) {
                    observed++;
                    large += value > LARGEST_LOG ? 1 : 0;
                    small += value < 1 ? 1 : 0;
                    whole = whole && value == Math.rint(value);
                    negative = negative || value < 0;
                    positive = positive || value > 0;
                    if (value > LARGEST_LOG && largeValues.size() < FEWEST_LARGE) {
                        largeValues.add(value);
                    }
                }
            }
        }
    }
}
