package org.genemix.api.data;

import java.util.HashSet;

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
        long observed = 0;
        long negative = 0;
        long large = 0;
        boolean whole = true;
        boolean positive = false;
        long small = 0;
        var largeValues = new HashSet<Double>();
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            for (int sample = 0; sample < matrix.sampleCount(); sample++) {
                double value = matrix.value(gene, sample);
                if (!Double.isNaN(value)) {
                    observed++;
                    negative += value < 0 ? 1 : 0;
                    large += value > LARGEST_LOG ? 1 : 0;
                    whole &= value == Math.rint(value);
                    positive |= value > 0;
                    small += value < 1 ? 1 : 0;
                    if (value > LARGEST_LOG && largeValues.size() < FEWEST_LARGE) {
                        largeValues.add(value);
                    }
                }
            }
        }
        if (whole && negative == 0 && positive) {
            return COUNTS;
        }
        // Subtracting a background can leave many intensities below zero.
        boolean sparse = negative == 0 && small > observed / 4 && largeValues.size() == FEWEST_LARGE;
        return sparse || large > LARGE_SHARE * observed ? INTENSITIES : LOGGED;
    }
}
