package org.genemix.analysis.meaning;

import org.apache.commons.statistics.distribution.HypergeometricDistribution;

/** The one-sided test for an excess of a set's genes in a cluster. */
final class FisherTest {
    private FisherTest() {}

    /** P(X ≥ overlap), where X of the cluster's genes are in the set if they are drawn at random from all. */
    static double upperTail(int overlap, int set, int cluster, int all) {
        if (overlap <= Math.max(0, set + cluster - all)) {
            return 1;
        }
        // The tail that falls away from the mode is summed, from its largest term: the other is a tail of the set's
        // complement.
        return (double) overlap * all > (double) set * cluster
                ? falling(overlap, set, cluster, all)
                : 1 - falling(cluster - overlap + 1, all - set, cluster, all);
    }

    /** The library's own tail takes every term afresh, which is too slow for a million tests. */
    private static double falling(int from, int set, int cluster, int all) {
        double sum = 0;
        double term = 1;
        for (double k = from; term > 1e-17 * sum; k++) {
            sum += term;
            // P(k + 1) / P(k) = (K − k)(n − k) / ((k + 1)(N − K − n + k + 1))
            term *= (set - k) * (cluster - k) / ((k + 1) * (all - set - cluster + k + 1));
        }
        return Math.min(
                1, Math.exp(HypergeometricDistribution.of(all, set, cluster).logProbability(from) + Math.log(sum)));
    }
}
