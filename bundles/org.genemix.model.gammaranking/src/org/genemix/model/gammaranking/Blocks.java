package org.genemix.model.gammaranking;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.genemix.api.Supervisor;

/**
 * For every row of the {@link Conjugates} and every set of groups that could be a block, the factor that the block gives the
 * density: λ0^α0 Γ(a) / (Γ(α0) λ^a). The block that holds the first group also carries the row's offset. A set is a bit mask.
 *
 * <p>Given the data, the block's Z is Gamma(a, λ). It is a rate for counts and the inverse of a mean for intensities.
 * Structures here list their blocks from the largest Z down.
 */
final class Blocks {
    private static final int GENES_PER_TASK = 256;

    private final Conjugates forms;

    /** Indexed [set][row], so that a structure's factors add up along arrays. */
    private final double[][] logFactors;

    Blocks(Conjugates forms, Supervisor supervisor) {
        this.forms = forms;
        logFactors = new double[1 << groups()][forms.shapes.length];
        double priorGamma = LogGamma.value(forms.priorShape);
        inTasks(supervisor, (from, to) -> {
            double[] a = new double[sets()];
            double[] rate = new double[sets()];
            // Intensities of one shared shape have the same a in every complete gene.
            double[] known = new double[sets()];
            double[] logGamma = new double[sets()];
            for (int row = from * layers(); row < to * layers(); row++) {
                fill(row, a, rate);
                double prior = a[0] * Math.log(rate[0]) - priorGamma;
                for (int set = 1; set < sets(); set++) {
                    logGamma[set] = a[set] == known[set] ? logGamma[set] : LogGamma.value(a[set]);
                    known[set] = a[set];
                    logFactors[set][row] =
                            prior + logGamma[set] - a[set] * Math.log(rate[set]) + (set & 1) * forms.logOffsets[row];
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
        return rows() / layers();
    }

    int layers() {
        return forms.layers;
    }

    int rows() {
        return forms.shapes.length;
    }

    int groups() {
        return forms.shapes[0].length;
    }

    double logFront(int blocks) {
        return forms.logFront(blocks);
    }

    /** The number of sets, the empty one among them. */
    int sets() {
        return logFactors.length;
    }

    double logConstant() {
        return forms.logConstant;
    }

    double logFactor(int set, int row) {
        return logFactors[set][row];
    }

    /** Sets a and λ for all of one row's sets. */
    void fill(int row, double[] a, double[] rate) {
        a[0] = forms.priorShape;
        rate[0] = forms.priorRates[row];
        for (int set = 1; set < sets(); set++) {
            int group = Integer.numberOfTrailingZeros(set);
            a[set] = a[set & (set - 1)] + forms.shapes[row][group];
            rate[set] = rate[set & (set - 1)] + forms.rates[row][group];
        }
    }

    /** Sets a and λ for the blocks of one structure. */
    void fill(int row, int[] structure, double[] a, double[] rate) {
        for (int k = 0; k < structure.length; k++) {
            a[k] = forms.priorShape;
            rate[k] = forms.priorRates[row];
            for (int rest = structure[k]; rest != 0; rest &= rest - 1) {
                a[k] += forms.shapes[row][Integer.numberOfTrailingZeros(rest)];
                rate[k] += forms.rates[row][Integer.numberOfTrailingZeros(rest)];
            }
        }
    }

    /** Sets each row's entry to this constant plus the log factors of these blocks. */
    void sum(int[] blocks, double constant, double[] out) {
        Arrays.fill(out, constant);
        for (int set : blocks) {
            double[] factors = logFactors[set];
            for (int row = 0; row < out.length; row++) {
                out[row] += factors[row];
            }
        }
    }
}
