package org.genemix.mixture.kernel;

/** Sums over the start of an array, in a fixed order. */
public final class Sums {
    private static final int FACTORS_PER_LOG = 64;

    /** A product within this and its inverse can take one more total. */
    private static final double LARGE = 1e200;

    private Sums() {}

    public static double of(double[] values, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < length; i++) {
            a += values[i];
        }
        return (a + b) + (c + d);
    }

    /** Σ ln of totals within 1e±100. */
    public static double ofLogs(double[] totals, int length) {
        double sum = 0;
        for (int from = 0; from < length; from += FACTORS_PER_LOG) {
            double product = 1;
            for (int i = from; i < Math.min(length, from + FACTORS_PER_LOG); i++) {
                product *= totals[i];
                if (product > LARGE || product < 1 / LARGE) {
                    sum += Math.log(product);
                    product = 1;
                }
            }
            sum += Math.log(product);
        }
        return sum;
    }

    /** Adds each feature's parts, as {@link Kernels#weigh} left them, to {@code sums[first + feature]}. */
    public static void addPanels(double[] parts, int features, double[] sums, int first) {
        for (int feature = 0; feature < features; feature++) {
            int at = feature * Kernels.PANEL;
            sums[first + feature] += ((parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]))
                    + ((parts[at + 4] + parts[at + 5]) + (parts[at + 6] + parts[at + 7]));
        }
    }
}
