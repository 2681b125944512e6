package org.genemix.mixture;

/**
 * The spherical Cauchy distribution (Kato and McCullagh 2020) of a profile of length 1. Its mean correlation with its centre is about the
 * strength e, and its tails are heavy, so that a stray gene pulls little.
 *
 * @since 1.2
 */
public final class SphericalCauchy {
    private SphericalCauchy() {}

    /** (1 − e²) / (1 − e c)². On a sphere of dimension d, its power d/2 is the density over the uniform one. */
    public static double base(double strength, double correlation) {
        double distance = 1 - strength * correlation;
        return (1 - strength * strength) / (distance * distance);
    }

    /** e / (1 − e c): the slope of the log density in the correlation, for each dimension, and so a gene's pull on the centre. */
    public static double pull(double strength, double correlation) {
        return strength / (1 - strength * correlation);
    }
}
