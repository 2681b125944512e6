package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.genemix.api.data.FalseDiscovery;

/** False discovery rates of one test on all genes. A NaN is no test. */
final class QValues {
    private static final double STOREY_LAMBDA = 0.5;

    /** Fewer p-values above λ give no estimate worth having. */
    private static final int FEWEST_ABOVE = 20;

    private static final double TOP = 0.9;

    private final double[] adjusted;
    private final OptionalDouble nullShare;

    QValues(double[] pValues) {
        adjusted = FalseDiscovery.benjaminiHochberg(pValues);
        long tested = Arrays.stream(pValues).filter(p -> p >= 0).count();
        long above = Arrays.stream(pValues).filter(p -> p >= STOREY_LAMBDA).count();
        long top = Arrays.stream(pValues).filter(p -> p >= TOP).count();
        // Storey assumes that unchanged genes spread evenly up to p = 1. An earlier filter takes away the topmost
        // first.
        boolean even = above >= FEWEST_ABOVE && top >= 0.5 * above * (1 - TOP) / (1 - STOREY_LAMBDA);
        nullShare =
                even ? OptionalDouble.of(Math.min(1, above / (tested * (1 - STOREY_LAMBDA)))) : OptionalDouble.empty();
    }

    /** Whether the share of unchanged genes could be estimated. If not, q is Benjamini and Hochberg's. */
    boolean areStoreys() {
        return nullShare.isPresent();
    }

    String method() {
        return areStoreys() ? "Storey's q" : "Benjamini-Hochberg";
    }

    double bh(int gene) {
        return adjusted[gene];
    }

    double q(int gene) {
        return nullShare.orElse(1) * adjusted[gene];
    }
}
