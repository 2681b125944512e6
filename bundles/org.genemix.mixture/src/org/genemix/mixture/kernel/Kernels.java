package org.genemix.mixture.kernel;

/**
 * The loops in which EM spends its time. None allocates. Every sum runs in one fixed order, with no sum across the
 * lanes of a vector, so a result depends neither on threads nor on how wide a processor's vectors are.
 */
public interface Kernels {
    /** Genes are stored in panels of this many, feature after feature, so memory is read in order. */
    int PANEL = 8;

    /** exp(−40) is below the rounding error of a sum that holds a 1. */
    double SMALLEST_EXPONENT = -40;

    /** Those that suit this process. The property {@code genemix.kernels=scalar} turns the Vector API off. */
    Kernels BEST = best();

    private static Kernels best() {
        // Without the optimising compiler, vectors are objects, and a hundred times slower.
        boolean optimising = !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*");
        try {
            return optimising
                            && !"scalar".equals(System.getProperty("genemix.kernels"))
                            && VectorKernels.suitProcessor()
                    ? new VectorKernels()
                    : new ScalarKernels();
        } catch (LinkageError noVectorApi) {
            return new ScalarKernels();
        }
    }

    static int padded(int genes) {
        return (genes + PANEL - 1) / PANEL * PANEL;
    }

    /** Where a gene's first feature is stored. Its next ones follow at distances of {@link #PANEL}. */
    static int offset(int gene, int features) {
        return gene / PANEL * PANEL * features + gene % PANEL;
    }

    /** values[k][i] = constants[k] + Σ_f coefficients[k][f] · t_f(i), for a padded number of genes i. */
    void combine(
            double[][] values, double[] constants, double[][] coefficients, double[] panels, int features, int genes);

    /** parts[k][f · PANEL + p] = Σ weights[k][i] · t_f(i), over the genes i that have place p in their panel. */
    void weigh(double[][] parts, double[][] weights, double[] panels, int features, int genes);

    /**
     * For each i, replaces values[k][i] by its share of Σ_k exp(values[k][i] + shifts[k]). That sum is exp(largest[i]) ·
     * totals[i], which cannot overflow. The arrays must be padded, and their padding is overwritten.
     */
    void normalize(double[][] values, double[] shifts, double[] largest, double[] totals, int length);

    /** Replaces the first values, which are positive and not subnormal, by their logs. The array must be padded. */
    void logarithms(double[] values, int length);
}
