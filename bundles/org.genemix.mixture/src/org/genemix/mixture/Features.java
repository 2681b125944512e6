package org.genemix.mixture;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Sufficient statistics of genes, for components whose log density is linear in them: ln f_k(y) = c_k + Σ_f a_kf
 * t_f(y). Normal components are. Both halves of an iteration are then matrix products, done by tuned kernels.
 */
public final class Features {
    /** A posterior below this adds nothing that a sum of posteriors could show, and may be skipped. */
    public static final double NEGLIGIBLE = 1e-14;

    private final int count;

    /** Indexed [block][feature][gene in the block]. */
    private final double[][][] blocks;

    private Features(int count, double[][][] blocks) {
        this.count = count;
        this.blocks = blocks;
    }

    /** Stores the {@code count} features that {@code ofGene} gives for each gene. */
    public static Features of(int genes, int count, IntFunction<double[]> ofGene) {
        double[][][] blocks = new double[GenePass.blocks(genes)][count][Math.min(genes, Block.CAPACITY)];
        for (int gene = 0; gene < genes; gene++) {
            double[] features = ofGene.apply(gene);
            for (int feature = 0; feature < count; feature++) {
                blocks[gene / Block.CAPACITY][feature][gene % Block.CAPACITY] = features[feature];
            }
        }
        return new Features(count, blocks);
    }

    /** The number of features. */
    public int count() {
        return count;
    }

    /** Sets each cluster's values in the block to {@code constants[k]} + Σ_f {@code coefficients[k][f]} t_f. */
    public void evaluate(Block block, double[] constants, double[][] coefficients) {
        double[][] columns = blocks[block.start() / Block.CAPACITY];
        for (int cluster = 0; cluster < block.clusters(); cluster++) {
            double[] values = block.values(cluster);
            Arrays.fill(values, constants[cluster]);
            Kernels.addCombination(values, columns, coefficients[cluster], block.length());
        }
    }

    /** Adds Σ_genes posterior_k t_f to {@code sums[k * count() + f]}. */
    public void accumulate(Block block, double[] sums) {
        double[][] columns = blocks[block.start() / Block.CAPACITY];
        for (int cluster = 0; cluster < block.clusters(); cluster++) {
            double[] weights = block.values(cluster);
            int members = Kernels.listLarge(weights, NEGLIGIBLE, block.positions(), block.length());
            Kernels.addWeightedSums(sums, cluster * count, columns, weights, block.positions(), members);
        }
    }
}
