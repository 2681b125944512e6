package org.genemix.api;

import java.util.List;

/**
 * A family's own way through the numbers of clusters, in place of the product's search. The product runs a few passes, on threads
 * or in shards, keeps the best fit of each candidate, and lets the criterion choose.
 *
 * @since 1.1 */
@FunctionalInterface
public interface Explorer {
    /**
     * One pass, which depends on nothing but these arguments. It returns the fits that may be chosen, of which the best by the
     * context's criterion has converged to the context's tolerance. A fit may have no cluster.
     *
     * @param clusters the numbers of clusters that the user asks for; empty if the choice is the family's
     */
    List<Fit> explore(List<Integer> clusters, FitContext context);

    /**
     * False if every pass gives the same fits, whatever the seed. The product then runs one.
     *
     * @since 1.2
     */
    default boolean isRandom() {
        return true;
    }
}
