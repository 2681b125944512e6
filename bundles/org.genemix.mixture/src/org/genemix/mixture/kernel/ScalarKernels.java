package org.genemix.mixture.kernel;

import java.util.Arrays;

/** The kernels in plain arithmetic, for a Java or a processor that cannot run {@link VectorKernels}. Four sums at a time keep the adders busy. */
public final class ScalarKernels implements Kernels {
    @Override
    public void combine(
            double[][] values, double[] constants, double[][] coefficients, double[] panels, int features, int genes) {
        for (int i = 0; i < genes; i += PANEL) {
            for (int k = 0; k < values.length; k++) {
                Arrays.fill(values[k], i, i + PANEL, constants[k]);
                combinePanel(values[k], coefficients[k], panels, features, i);
            }
        }
    }

    private static void combinePanel(double[] values, double[] coefficients, double[] panels, int features, int first) {
        for (int i = first; i < first + PANEL; i += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int f = 0, at = Kernels.offset(i, features); f < features; f++, at += PANEL) {
                s0 += coefficients[f] * panels[at];
                s1 += coefficients[f] * panels[at + 1];
                s2 += coefficients[f] * panels[at + 2];
                s3 += coefficients[f] * panels[at + 3];
            }
            values[i] += s0;
            values[i + 1] += s1;
            values[i + 2] += s2;
            values[i + 3] += s3;
        }
    }

    @Override
    public void weigh(double[][] parts, double[][] weights, double[] panels, int features, int genes) {
        for (int k = 0; k < weights.length; k++) {
            for (int at = 0; at < features * PANEL; at += 4) {
                weighFour(parts[k], weights[k], panels, features, genes, at);
            }
        }
    }

    private static void weighFour(
            double[] parts, double[] weights, double[] panels, int features, int genes, int first) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = first % PANEL, at = first; i < genes; i += PANEL, at += features * PANEL) {
            s0 += weights[i] * panels[at];
            s1 += weights[i + 1] * panels[at + 1];
            s2 += weights[i + 2] * panels[at + 2];
            s3 += weights[i + 3] * panels[at + 3];
        }
        parts[first] = s0;
        parts[first + 1] = s1;
        parts[first + 2] = s2;
        parts[first + 3] = s3;
    }

    @Override
    public void normalize(double[][] values, double[] shifts, double[] largest, double[] totals, int length) {
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        Arrays.fill(totals, 0);
        for (int k = 0; k < values.length; k++) {
            double[] row = values[k];
            double shift = shifts[k];
            for (int i = 0; i < length; i++) {
                largest[i] = Math.max(largest[i], row[i] + shift);
            }
        }
        for (int k = 0; k < values.length; k++) {
            double[] row = values[k];
            for (int i = 0; i < length; i++) {
                row[i] = Math.exp(Math.max(row[i] + shifts[k] - largest[i], SMALLEST_EXPONENT));
                totals[i] += row[i];
            }
        }
        for (double[] row : values) {
            for (int i = 0; i < length; i++) {
                row[i] /= totals[i];
            }
        }
    }

    @Override
    public void logarithms(double[] values, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = Math.log(values[i]);
        }
    }
}
