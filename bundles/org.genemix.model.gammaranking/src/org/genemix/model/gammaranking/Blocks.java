package org.genemix.model.gammaranking;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.genemix.api.Supervisor;

/**
 * For every gene and every set of groups that could be a block, the factor that the block gives the density:
 * (α0ν0)^α0 Γ(a) / (Γ(α0) λ^a), times α^(a − α0) for intensities. A set of groups is a bit mask.
 *
 * <p>Given the data, the block's Z is Gamma(a, λ). It is a rate for counts and the inverse of a mean for intensities.
 * Structures here list their blocks from the largest Z down.
 */
final class Blocks {
    private static final int GENES_PER_TASK = 256;

    private final Genes genes;
    private final Shapes shapes;

    /** Indexed [set][gene], so that a structure's factors add up along rows. */
    private final double[][] logFactors;

    Blocks(Genes genes, Shapes shapes, Supervisor supervisor) {
        this.genes = genes;
        this.shapes = shapes;
        logFactors = new double[1 << genes.groups()][genes.count()];
        double prior = shapes.alpha0() * Math.log(shapes.alpha0() * shapes.nu0()) - LogGamma.value(shapes.alpha0());
        double logAlpha = genes.areCounts() ? 0 : Math.log(shapes.alpha());
        inTasks(supervisor, (from, to) -> {
            double[] a = new double[sets()];
            double[] rate = new double[sets()];
            // Intensities have the same shapes in every complete gene.
            double[] known = new double[sets()];
            double[] logGamma = new double[sets()];
            for (int gene = from; gene < to; gene++) {
                fill(gene, a, rate);
                for (int set = 1; set < sets(); set++) {
                    logGamma[set] = a[set] == known[set] ? logGamma[set] : LogGamma.value(a[set]);
                    known[set] = a[set];
                    logFactors[set][gene] = prior
                            + logGamma[set]
                            - a[set] * Math.log(rate[set])
                            + (a[set] - shapes.alpha0()) * logAlpha;
                }
            }
        });
    }

    /** Work on the genes from {@code from} up to {@code to}. */
    interface Task {
        void run(int from, int to);
    }

    /** Divides all genes among tasks. */
    void inTasks(Supervisor supervisor, Task task) {
        supervisor.forEach((genes() + GENES_PER_TASK - 1) / GENES_PER_TASK, index -> {
            supervisor.checkCancelled();
            task.run(index * GENES_PER_TASK, Math.min(genes(), (index + 1) * GENES_PER_TASK));
        });
    }

    int genes() {
        return genes.count();
    }

    int groups() {
        return genes.groups();
    }

    /** The number of sets, the empty one among them. */
    int sets() {
        return logFactors.length;
    }

    double logConstant() {
        return genes.logConstant(shapes);
    }

    double logFactor(int set, int gene) {
        return logFactors[set][gene];
    }

    /** Sets a and λ for all of one gene's sets. */
    void fill(int gene, double[] a, double[] rate) {
        a[0] = shapes.alpha0();
        rate[0] = shapes.alpha0() * shapes.nu0();
        for (int set = 1; set < sets(); set++) {
            int group = Integer.numberOfTrailingZeros(set);
            a[set] = a[set & (set - 1)] + genes.shape(gene, group, shapes);
            rate[set] = rate[set & (set - 1)] + genes.rate(gene, group, shapes);
        }
    }

    /** Sets a and λ for the blocks of one structure. */
    void fill(int gene, int[] structure, double[] a, double[] rate) {
        for (int k = 0; k < structure.length; k++) {
            a[k] = shapes.alpha0();
            rate[k] = shapes.alpha0() * shapes.nu0();
            for (int rest = structure[k]; rest != 0; rest &= rest - 1) {
                a[k] += genes.shape(gene, Integer.numberOfTrailingZeros(rest), shapes);
                rate[k] += genes.rate(gene, Integer.numberOfTrailingZeros(rest), shapes);
            }
        }
    }

    /** Sets each gene's entry to this constant plus the log factors of these blocks. */
    void sum(int[] blocks, double constant, double[] out) {
        Arrays.fill(out, constant);
        for (int set : blocks) {
            double[] row = logFactors[set];
            for (int gene = 0; gene < out.length; gene++) {
                out[gene] += row[gene];
            }
        }
    }
}
