package org.genemix.mixture.kernel;

import java.util.Arrays;

/** Posteriors from densities that are no logs. The compiler vectorises these loops by itself. */
public final class Shares {
    private Shares() {}

    /** For each i, replaces values[k][i] by its share of totals[i] = Σ_k weights[k] · values[k][i]. */
    public static void of(double[][] values, double[] weights, double[] totals, double[] inverses, int length) {
        Arrays.fill(totals, 0);
        for (int k = 0; k < values.length; k++) {
            add(totals, weights[k], values[k], length);
        }
        invert(inverses, totals, length);
        for (int k = 0; k < values.length; k++) {
            scale(values[k], weights[k], inverses, length);
        }
    }

    private static void add(double[] totals, double weight, double[] row, int length) {
        for (int i = 0; i < length; i++) {
            totals[i] += weight * row[i];
        }
    }

    private static void invert(double[] inverses, double[] totals, int length) {
        for (int i = 0; i < length; i++) {
            inverses[i] = 1 / totals[i];
        }
    }

    private static void scale(double[] row, double weight, double[] inverses, int length) {
        for (int i = 0; i < length; i++) {
            row[i] *= weight * inverses[i];
        }
    }
}
