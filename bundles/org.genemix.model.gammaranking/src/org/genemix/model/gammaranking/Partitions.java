package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Sums over all of one row's orderings with K blocks, without listing them. The orderings of one partition have probabilities that
 * sum to 1, so this is a sum over partitions of the products of their factors, by a recursion over sets. For one thread.
 */
final class Partitions {
    private final Blocks blocks;

    /** Relative to the product of the factors of the set's single groups, so that none overflows. */
    private final double[] factors;

    /** sums[set][K], over the set's partitions into K blocks. */
    private final double[][] sums;

    private double logScale;

    Partitions(Blocks blocks) {
        this.blocks = blocks;
        factors = new double[blocks.sets()];
        sums = new double[blocks.sets()][blocks.groups() + 1];
        sums[0][0] = 1;
    }

    /** How many orderings have 0, 1, 2 … blocks. */
    static double[] counts(int groups) {
        double[] counts = new double[groups + 1];
        counts[0] = 1;
        for (int group = 1; group <= groups; group++) {
            // A further group joins one of the K blocks, or is a block in one of K places.
            for (int k = group; k >= 0; k--) {
                counts[k] = k == 0 ? 0 : k * (counts[k] + counts[k - 1]);
            }
        }
        return counts;
    }

    void moveTo(int row) {
        double[] singles = new double[factors.length];
        for (int set = 1; set < factors.length; set++) {
            int lowest = Integer.lowestOneBit(set);
            int others = set ^ lowest;
            singles[set] = singles[others] + blocks.logFactor(lowest, row);
            factors[set] = Math.exp(blocks.logFactor(set, row) - singles[set]);
            Arrays.fill(sums[set], 0);
            for (int with = others; with >= 0; with = with == 0 ? -1 : (with - 1) & others) {
                double[] rest = sums[others ^ with];
                for (int k = Integer.bitCount(others ^ with); k >= 0; k--) {
                    sums[set][k + 1] += factors[with | lowest] * rest[k];
                }
            }
        }
        logScale = singles[factors.length - 1];
    }

    /** ln of the sum of the row's densities over the orderings with this many blocks. */
    double logSum(int count) {
        return logScale + blocks.logFront(count) + Math.log(sums[sums.length - 1][count]);
    }

    /** One of the partitions into this many blocks, drawn in proportion to its part of that sum. */
    int[] draw(int count, RandomGenerator random) {
        int[] partition = new int[count];
        int set = factors.length - 1;
        for (int k = count; k > 0; k--) {
            int lowest = Integer.lowestOneBit(set);
            int others = set ^ lowest;
            double rest = random.nextDouble() * sums[set][k];
            for (int with = others; with >= 0 && rest >= 0; with = with == 0 ? -1 : (with - 1) & others) {
                double part = factors[with | lowest] * sums[others ^ with][k - 1];
                partition[k - 1] = part > 0 ? with | lowest : partition[k - 1];
                rest -= part;
            }
            set ^= partition[k - 1];
        }
        return partition;
    }
}
