package org.genemix.api.data;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Arithmetic on arrays that most families need.
 *
 * @since 1.1 */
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

    /** The numbers at these places.
     *
     * @since 1.2
     */
    public static double[] select(double[] values, int[] places) {
        double[] selected = new double[places.length];
        for (int at = 0; at < selected.length; at++) {
            selected[at] = values[places[at]];
        }
        return selected;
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
        double[] numbers = new double[values.length];
        int count = 0;
        for (double value : values) {
            numbers[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        if (count == 0) {
            return Double.NaN;
        }
        double upper = rank(numbers, count, count / 2);
        double lower = count % 2 == 1 ? upper : rank(numbers, count / 2, count / 2 - 1);
        return lower == upper ? upper : lower + 0.5 * (upper - lower);
    }

    /**
     * A gene's values as a direction that no few samples dominate: about their median, with the tails drawn in by arcsinh, a missing
     * value at the median, and then with mean 0 and length 1. The {@link #dot} of two is a robust correlation. All 0 if none differs.
     *
     * @since 1.2
     */
    public static double[] direction(double[] values) {
        double median = median(values);
        double[] direction = new double[values.length];
        double distances = 0;
        int seen = 0;
        for (int at = 0; at < values.length; at++) {
            if (!Double.isNaN(values[at])) {
                direction[at] = values[at] - median;
                distances += Math.abs(direction[at]);
                seen++;
            }
        }
        // Within 2.5 mean distances, or two SD of normal values, arcsinh is all but straight.
        double scale = distances > 0 ? seen / (2.5 * distances) : 0;
        double mean = 0;
        for (int at = 0; at < values.length; at++) {
            double size = scale * Math.abs(direction[at]);
            direction[at] = Math.copySign(Math.log(size + Math.sqrt(size * size + 1)), direction[at]);
            mean += direction[at] / values.length;
        }
        for (int at = 0; at < values.length; at++) {
            direction[at] -= mean;
        }
        return unit(direction);
    }

    /**
     * Scales these numbers to length 1, in place, unless they are all 0.
     *
     * @since 1.2
     */
    public static double[] unit(double[] values) {
        double squares = dot(values, values);
        double factor = squares > 0 ? 1 / Math.sqrt(squares) : 0;
        for (int at = 0; at < values.length; at++) {
            values[at] *= factor;
        }
        return values;
    }

    /**
     * Adds {@code factor} times the terms to the sums.
     *
     * @since 1.2
     */
    public static void add(double[] sums, double factor, double[] terms) {
        for (int at = 0; at < sums.length; at++) {
            sums[at] += factor * terms[at];
        }
    }

    /** Hoare's selection: of the first numbers, moves the one of this rank to its place, with none larger before it. */
    private static double rank(double[] numbers, int count, int rank) {
        int low = 0;
        int high = count - 1;
        // Random pivots keep any order of the input from being slow, and cannot change the answer.
        var random = new SplittableRandom(count);
        while (low < high) {
            int split = partition(numbers, low, high, numbers[random.nextInt(low, high)]);
            low = rank > split ? split + 1 : low;
            high = rank > split ? high : split;
        }
        return numbers[rank];
    }

    /** Returns a place up to which none is above the pivot, and after which none is below. */
    private static int partition(double[] numbers, int low, int high, double pivot) {
        int left = low;
        int right = high;
        while (true) {
            while (numbers[left] < pivot) {
                left++;
            }
            while (numbers[right] > pivot) {
                right--;
            }
            if (left >= right) {
                return right;
            }
            double kept = numbers[left];
            numbers[left++] = numbers[right];
            numbers[right--] = kept;
        }
    }
}
