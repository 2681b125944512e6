package org.genemix.mixture;

/**
 * One EM iteration. For each block of genes the engine asks for the log densities, turns them into posteriors, and
 * hands them back while the block is still in the cache. Then it asks for new parameters.
 */
public interface Step extends Densities {
    /** The length of the array of sums. */
    int sumCount();

    /** Adds the block's share to the sums that the M-step needs. {@code block.values(k)} now holds posteriors. */
    void accumulate(Block block, double[] sums);

    /**
     * The M-step, for all clusters at once so that they can share parameters. A step in a direction of ascent is
     * enough: the engine shortens one that lowers the likelihood.
     *
     * @param sizes each cluster's sum of posteriors, which is never quite zero
     * @return a new array of parameters
     */
    double[] maximize(double[] sums, double[] sizes);
}
