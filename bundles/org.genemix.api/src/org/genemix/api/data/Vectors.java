package org.genemix.api.data;

import java.util.Arrays;

/** Arithmetic on arrays that most families need. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double squaredDistance(double[] a, double[] b) {
        // Two sums, as one would wait for each addition.
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < a.length; i += 2) {
            even += (a[i] - b[i]) * (a[i] - b[i]);
            odd += (a[i + 1] - b[i + 1]) * (a[i + 1] - b[i + 1]);
        }
        return even + odd + (i < a.length ? (a[i] - b[i]) * (a[i] - b[i]) : 0);
    }

    /** The numbers that are not NaN, in ascending order. */
    public static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        // NaN sorts last.
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }

    /** Of {@link #sorted} numbers, interpolated as R does by default; NaN if there are none. */
    public static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return below + 1 < sorted.length
                ? sorted[below] + (position - below) * (sorted[below + 1] - sorted[below])
                : sorted[below];
    }

    /** Of the numbers that are not NaN. */
    public static double median(double[] values) {
        return quantile(sorted(values), 0.5);
    }
}
