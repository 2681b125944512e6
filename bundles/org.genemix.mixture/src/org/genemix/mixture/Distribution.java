package org.genemix.mixture;

import java.util.List;

/**
 * The distribution of one cluster's genes, for a {@link SimpleProblem}. A gene is its values, one for each sample, with
 * NaN for a missing cell. A cluster is an array of parameters. Implementations are immutable, and change neither array.
 */
public interface Distribution {
    /** One distinct name for each of a cluster's free parameters. */
    List<String> parameterNames();

    /** Rough parameters for a cluster with this mean in each sample, and this positive variance around the means. */
    double[] guess(double[] means, double variance);

    /** ln f(gene), with every constant. */
    double logDensity(double[] gene, double[] parameters);

    /** How many sums the M-step needs for a cluster. */
    int sumCount();

    /** Adds one gene to a cluster's sums, with its posterior probability as the weight. */
    void accumulate(double[] gene, double weight, double[] parameters, double[] sums);

    /** The M-step: a new array with the parameters that the sums give. */
    double[] maximize(double[] sums, double[] previous);

    /** Moves parameters, in place, to the nearest that are valid. It follows every guess, M-step and extrapolation. */
    default void constrain(double[] parameters) {}

    /** Whether the cluster has shrunk onto a few genes, as when a variance is on its floor. Such a fit is never chosen. */
    default boolean isCollapsed(double[] parameters) {
        return false;
    }
}
