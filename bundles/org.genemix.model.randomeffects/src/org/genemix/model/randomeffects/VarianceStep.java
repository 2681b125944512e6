package org.genemix.model.randomeffects;

/** The update of θ_b and of θ_c. */
final class VarianceStep {
    /** The paper's step crawls once it is less than this share of a step of Fisher scoring. */
    private static final double CRAWL = 0.1;

    private VarianceStep() {}

    /**
     * The paper's θ + θ² · gradient / count for as long as that makes headway, since the iteration has many fixed
     * points and the path decides among them. Near zero it gives way to scoring, which has the same fixed points and
     * can reach zero and leave it.
     */
    static double next(double variance, double gradient, double information, double count) {
        double rate = variance * variance / count;
        return information > 0
                ? variance + gradient * (rate * information >= CRAWL ? rate : 1 / information)
                : variance;
    }
}
