package org.genemix.export.report;

import org.genemix.internal.text.Decimals;

/** A gene's values, finely enough to be plotted: the lowest, the highest, and each as a step between those in one or two digits of base 64. The last step stands for a missing value. */
final class PackedValues {
    private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private PackedValues() {}

    static String of(double[] values, int digits) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        int missing = (1 << (6 * digits)) - 1;
        var text = new StringBuilder()
                .append(Decimals.rounded(low, 5))
                .append(' ')
                .append(Decimals.rounded(high, 5))
                .append(' ');
        for (double value : values) {
            int step = Double.isNaN(value)
                    ? missing
                    : high == low ? 0 : (int) Math.round((value - low) / (high - low) * (missing - 1));
            for (int digit = digits - 1; digit >= 0; digit--) {
                text.append(DIGITS.charAt((step >> (6 * digit)) & 63));
            }
        }
        return text.toString();
    }
}
