package org.genemix.mixture;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.genemix.mixture.kernel.Kernels;
import org.genemix.mixture.kernel.Sums;

/**
 * Sufficient statistics of genes, for components whose log density is linear in them: ln f_k(y) = c_k + Σ_f a_kf
 * t_f(y). Normal components are. Both halves of an iteration are then matrix products, done by tuned kernels.
 */
public final class Features {
    /** A posterior below this adds nothing that a sum of posteriors could show, and may be skipped. */
    public static final double NEGLIGIBLE = 1e-14;

    private final int genes;
    private final int count;

    /** The panels of each block. */
    private final double[][] blocks;

    private Features(int genes, int count, IntFunction<double[]> ofGene) {
        this.genes = genes;
        this.count = count;
        blocks = new double[GenePass.blocks(genes)][];
        Arrays.setAll(
                blocks,
                block -> new double[count * Kernels.padded(Math.min(Block.CAPACITY, genes - block * Block.CAPACITY))]);
        for (int gene = 0; gene < genes; gene++) {
            double[] features = ofGene.apply(gene);
            int at = Kernels.offset(gene % Block.CAPACITY, count);
            for (int feature = 0; feature < count; feature++) {
                blocks[gene / Block.CAPACITY][at + feature * Kernels.PANEL] = features[feature];
            }
        }
    }

    /** Stores the {@code count} features that {@code ofGene} gives for each gene. */
    public static Features of(int genes, int count, IntFunction<double[]> ofGene) {
        return new Features(genes, count, ofGene);
    }

    /** The number of features. */
    public int count() {
        return count;
    }

    /** Sets each cluster's values in the block to {@code constants[k]} + Σ_f {@code coefficients[k][f]} t_f. */
    public void evaluate(Block block, double[] constants, double[][] coefficients) {
        evaluate(block, constants, coefficients, block.values());
    }

    /** The same, into the rows of a {@link Block#workspace}.
     *
     * @since 1.1 */
    public void evaluate(Block block, double[] constants, double[][] coefficients, double[][] rows) {
        Kernels.BEST.combine(
                rows,
                constants,
                coefficients,
                blocks[block.start() / Block.CAPACITY],
                count,
                Kernels.padded(block.length()));
    }

    /**
     * For each gene, the first cluster for which {@link #evaluate} gives the largest value. With the coefficients c and the
     * constants −|c|² / 2, that is the nearest centre c.
     */
    public int[] best(double[] constants, double[][] coefficients) {
        int[] labels = new int[genes];
        var block = new Block(constants.length);
        for (int index = 0; index < blocks.length; index++) {
            block.moveTo(index, genes);
            evaluate(block, constants, coefficients);
            block.label(labels);
        }
        return labels;
    }

    /**
     * Gives the consumer each block in turn, with Σ_f {@code rows[k][f]} t_f as the values of its cluster k. It runs on the caller's
     * thread, so divide the rows among threads, some dozens to each call.
     *
     * @since 1.2
     */
    public void multiply(double[][] rows, Consumer<Block> then) {
        var block = new Block(rows.length);
        double[] zeros = new double[rows.length];
        for (int index = 0; index < blocks.length; index++) {
            block.moveTo(index, genes);
            evaluate(block, zeros, rows);
            then.accept(block);
        }
    }

    /**
     * The same as one matrix: for each row, its product with each gene's features.
     *
     * @since 1.2
     */
    public double[][] multiply(double[][] rows) {

        double[][] products = new double[rows.length][genes];
        multiply(rows, block -> {
            for (int row = 0; row < rows.length; row++) {
                System.arraycopy(block.values(row), 0, products[row], block.start(), block.length());
            }
        });
        return products;
    }

    /** Adds Σ_genes posterior_k t_f to {@code sums[k * count() + f]}. */
    public void accumulate(Block block, double[] sums) {
        accumulate(block, block.values(), sums, 0);
    }

    /** Adds Σ_genes {@code rows[k]} t_f to {@code sums[first + k * count() + f]}, for the one or more rows of a {@link Block#workspace}.
     *
     * @since 1.1 */
    public void accumulate(Block block, double[][] rows, double[] sums, int first) {
        int padded = Kernels.padded(block.length());
        for (double[] weights : rows) {
            Arrays.fill(weights, block.length(), padded, 0);
        }
        double[][] parts = block.scratch(rows.length, count * Kernels.PANEL);
        Kernels.BEST.weigh(parts, rows, blocks[block.start() / Block.CAPACITY], count, padded);
        for (int row = 0; row < rows.length; row++) {
            Sums.addPanels(parts[row], count, sums, first + row * count);
        }
    }
}
