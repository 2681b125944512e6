package org.genemix.model.gammaranking;

/**
 * The three parameters that all genes share.
 *
 * @param alpha the shape of intensities; not used for counts
 */
record Shapes(double alpha, double alpha0, double nu0) {
    static final int LARGEST = 10_000_000;

    /** Ordering probabilities need whole shapes. */
    Shapes rounded() {
        return new Shapes(Math.max(1, Math.rint(alpha)), Math.max(1, Math.rint(alpha0)), nu0);
    }
}
