package org.genemix.genemodel;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.data.Vectors;

/** False discovery rates of one test on all genes. A NaN is no test. */
public final class QValues {
    /** The false discovery rate at which a gene is said to change. */
    public static final double SIGNIFICANT = 0.05;

    private static final double STOREY_LAMBDA = 0.5;

    /** Fewer p-values above λ give no estimate worth having. */
    private static final int FEWEST_ABOVE = 20;

    private static final double TOP = 0.9;

    /** The p-values in ascending order, and each as Benjamini and Hochberg adjust it. */
    private final double[] sorted;

    private final double[] adjusted;
    private final OptionalDouble nullShare;

    /** @param storeys whether to estimate the share of unchanged genes, where that can be trusted */
    QValues(double[] pValues, boolean storeys) {
        sorted = Vectors.sorted(pValues);
        adjusted = FalseDiscovery.benjaminiHochberg(sorted);
        long tested = Arrays.stream(pValues).filter(p -> p >= 0).count();
        long above = Arrays.stream(pValues).filter(p -> p >= STOREY_LAMBDA).count();
        long top = Arrays.stream(pValues).filter(p -> p >= TOP).count();
        // Storey takes unchanged genes to spread evenly up to p = 1. An earlier filter takes the topmost away.
        boolean even = storeys && above >= FEWEST_ABOVE && top >= 0.5 * above * (1 - TOP) / (1 - STOREY_LAMBDA);
        nullShare =
                even ? OptionalDouble.of(Math.min(1, above / (tested * (1 - STOREY_LAMBDA)))) : OptionalDouble.empty();
    }

    /** Whether the share of unchanged genes could be estimated. If not, q is Benjamini and Hochberg's. */
    public boolean areStoreys() {
        return nullShare.isPresent();
    }

    public String method() {
        return areStoreys() ? "Storey's q" : "Benjamini-Hochberg";
    }

    /** A p-value that is not among those tested, as of a new gene, gets what it would get at its rank. */
    public double bh(double p) {
        int found = Arrays.binarySearch(sorted, p);
        int above = -found - 1;
        return found >= 0
                ? adjusted[found]
                : Math.min(above < sorted.length ? adjusted[above] : 1, p * sorted.length / Math.max(1, above));
    }

    public double q(double p) {
        return nullShare.orElse(1) * bh(p);
    }
}
