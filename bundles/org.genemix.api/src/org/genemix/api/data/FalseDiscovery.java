package org.genemix.api.data;

import java.util.Arrays;

/** Corrects for testing many genes at once. */
public final class FalseDiscovery {
    private FalseDiscovery() {}

    /** The adjusted p-values of Benjamini and Hochberg (1995). A NaN is no test, and stays NaN. */
    public static double[] benjaminiHochberg(double[] pValues) {
        double[] sorted =
                Arrays.stream(pValues).filter(p -> !Double.isNaN(p)).sorted().toArray();
        double[] least = new double[sorted.length];
        for (int rank = sorted.length; rank >= 1; rank--) {
            least[rank - 1] = Math.min(rank < sorted.length ? least[rank] : 1, sorted[rank - 1] * sorted.length / rank);
        }
        // Equal p-values have equal adjusted ones, so it does not matter which the search finds.
        return Arrays.stream(pValues)
                .map(p -> Double.isNaN(p) ? p : least[Arrays.binarySearch(sorted, p)])
                .toArray();
    }
}
