package org.genemix.mixture;

/**
 * The hot loops. Each is short and runs over arrays at one index, which is what lets the JIT compiler use vector
 * instructions. None allocates, and each adds in a fixed order.
 */
final class Kernels {
    /** exp(−40) is below the rounding error of a sum that holds a 1. */
    private static final double SMALLEST_EXPONENT = -40;

    /** Totals lie in [1, K], so a product of this many cannot overflow for any K below 65,536. */
    private static final int FACTORS_PER_LOG = 64;

    private Kernels() {}

    static void shiftAndTrackMaximum(double[] values, double shift, double[] largest, int length) {
        for (int i = 0; i < length; i++) {
            double value = values[i] + shift;
            values[i] = value;
            largest[i] = Math.max(largest[i], value);
        }
    }

    /** Sets values to exp(values − largest), to a relative 1e-13, and adds them to the totals. */
    static void exponentiate(double[] values, double[] largest, double[] totals, double[] scratch, int length) {
        // exp(x) = exp(x / 128)^128, and the Taylor series to degree 12 is exact to rounding on [−0.32, 0].
        for (int i = 0; i < length; i++) {
            values[i] = Math.max(values[i] - largest[i], SMALLEST_EXPONENT) * (1.0 / 128);
        }
        for (int i = 0; i < length; i++) {
            double x = values[i];
            scratch[i] = 1.0 / 5040
                    + x
                            * (1.0 / 40_320
                                    + x
                                            * (1.0 / 362_880
                                                    + x
                                                            * (1.0 / 3_628_800
                                                                    + x
                                                                            * (1.0 / 39_916_800
                                                                                    + x * (1.0 / 479_001_600)))));
        }
        for (int i = 0; i < length; i++) {
            double x = values[i];
            values[i] = 1
                    + x
                            * (1
                                    + x
                                            * (0.5
                                                    + x
                                                            * (1.0 / 6
                                                                    + x
                                                                            * (1.0 / 24
                                                                                    + x
                                                                                            * (1.0 / 120
                                                                                                    + x
                                                                                                            * (1.0 / 720
                                                                                                                    + x
                                                                                                                            * scratch[
                                                                                                                                    i]))))));
        }
        for (int i = 0; i < length; i++) {
            double power = values[i];
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            values[i] = power;
            totals[i] += power;
        }
    }

    static double sumOfLogs(double[] values, int length) {
        double sum = 0;
        for (int from = 0; from < length; from += FACTORS_PER_LOG) {
            double product = 1;
            for (int i = from; i < Math.min(length, from + FACTORS_PER_LOG); i++) {
                product *= values[i];
            }
            sum += Math.log(product);
        }
        return sum;
    }

    static double sum(double[] values, int length) {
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

    static void invert(double[] values, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = 1 / values[i];
        }
    }

    static void multiply(double[] values, double[] factors, int length) {
        for (int i = 0; i < length; i++) {
            values[i] *= factors[i];
        }
    }

    /** out += Σ_f coefficients[f] · columns[f] */
    static void addCombination(double[] out, double[][] columns, double[] coefficients, int length) {
        int f = 0;
        for (; f + 3 < columns.length; f += 4) {
            addFour(out, columns, coefficients, f, length);
        }
        for (; f < columns.length; f++) {
            addOne(out, columns[f], coefficients[f], length);
        }
    }

    private static void addFour(double[] out, double[][] columns, double[] coefficients, int f, int length) {
        double[] a = columns[f];
        double[] b = columns[f + 1];
        double[] c = columns[f + 2];
        double[] d = columns[f + 3];
        double ka = coefficients[f];
        double kb = coefficients[f + 1];
        double kc = coefficients[f + 2];
        double kd = coefficients[f + 3];
        for (int i = 0; i < length; i++) {
            out[i] += (ka * a[i] + kb * b[i]) + (kc * c[i] + kd * d[i]);
        }
    }

    private static void addOne(double[] out, double[] column, double coefficient, int length) {
        for (int i = 0; i < length; i++) {
            out[i] += coefficient * column[i];
        }
    }

    /** Lists where the weights are at least this large, and returns how many are. */
    static int listLarge(double[] weights, double least, int[] positions, int length) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            positions[count] = i;
            count += weights[i] >= least ? 1 : 0;
        }
        return count;
    }

    /** sums[at + f] += Σ weights[i] · columns[f][i], over the listed positions i. */
    static void addWeightedSums(
            double[] sums, int at, double[][] columns, double[] weights, int[] positions, int count) {
        int f = 0;
        for (; f + 5 < columns.length; f += 6) {
            addSixSums(sums, at, columns, f, weights, positions, count);
        }
        for (; f < columns.length; f++) {
            double[] column = columns[f];
            double even = 0;
            double odd = 0;
            int n = 0;
            for (; n + 1 < count; n += 2) {
                even += weights[positions[n]] * column[positions[n]];
                odd += weights[positions[n + 1]] * column[positions[n + 1]];
            }
            sums[at + f] += even + odd + (n < count ? weights[positions[n]] * column[positions[n]] : 0);
        }
    }

    /** Six independent sums keep the adder busy, and share the load of each weight. */
    private static void addSixSums(
            double[] sums, int at, double[][] columns, int f, double[] weights, int[] positions, int count) {
        double[] c0 = columns[f];
        double[] c1 = columns[f + 1];
        double[] c2 = columns[f + 2];
        double[] c3 = columns[f + 3];
        double[] c4 = columns[f + 4];
        double[] c5 = columns[f + 5];
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        for (int n = 0; n < count; n++) {
            int i = positions[n];
            double weight = weights[i];
            s0 += weight * c0[i];
            s1 += weight * c1[i];
            s2 += weight * c2[i];
            s3 += weight * c3[i];
            s4 += weight * c4[i];
            s5 += weight * c5[i];
        }
        sums[at + f] += s0;
        sums[at + f + 1] += s1;
        sums[at + f + 2] += s2;
        sums[at + f + 3] += s3;
        sums[at + f + 4] += s4;
        sums[at + f + 5] += s5;
    }
}
