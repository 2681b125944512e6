package org.genemix.api.data;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Corrects for testing many genes at once. */
public final class FalseDiscovery {
    private FalseDiscovery() {}

    /** The adjusted p-values of Benjamini and Hochberg (1995). A NaN is no test, and stays NaN. */
    public static double[] benjaminiHochberg(double[] pValues) {
        int[] order = IntStream.range(0, pValues.length)
                .filter(test -> !Double.isNaN(pValues[test]))
                .boxed()
                .sorted(Comparator.comparingDouble(test -> pValues[test]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] adjusted = pValues.clone();
        double least = 1;
        for (int rank = order.length; rank >= 1; rank--) {
            least = Math.min(least, pValues[order[rank - 1]] * order.length / rank);
            adjusted[order[rank - 1]] = least;
        }
        return adjusted;
    }
}
