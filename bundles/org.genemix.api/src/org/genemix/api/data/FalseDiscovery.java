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

    /**
     * From each call's probability of being right: the expected share of false calls in the list that ends with it, the surest first.
     * A NaN is no call, and stays NaN.
     *
     * @since 1.1 */
    public static double[] ofPosteriors(double[] probabilities) {
        double[] doubts = Arrays.stream(probabilities)
                .filter(p -> !Double.isNaN(p))
                .map(p -> Math.max(0, 1 - p))
                .sorted()
                .toArray();
        double[] rates = new double[doubts.length];
        double sum = 0;
        for (int rank = 0; rank < doubts.length; rank++) {
            sum += doubts[rank];
            rates[rank] = sum / (rank + 1);
        }
        // Equally sure calls enter a list together.
        for (int rank = doubts.length - 2; rank >= 0; rank--) {
            rates[rank] = doubts[rank] == doubts[rank + 1] ? rates[rank + 1] : rates[rank];
        }
        return Arrays.stream(probabilities)
                .map(p -> Double.isNaN(p) ? p : rates[Arrays.binarySearch(doubts, Math.max(0, 1 - p))])
                .toArray();
    }
}
