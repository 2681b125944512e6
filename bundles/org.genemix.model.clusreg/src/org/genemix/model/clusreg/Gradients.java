package org.genemix.model.clusreg;

import org.ejml.data.DMatrixRMaj;

/**
 * The sums of an E-step, as a view of the engine's array. With z = XᵀV⁻¹r and s = V⁻¹r they are: for each cluster Σ z
 * and Σ (zzᵀ − XᵀV⁻¹X); for each error variance Σ (s_a² − V⁻¹_aa) and its number of cells; and for σ_g² the like sum and
 * a bound on its information. Apart from Σ z, each is twice a gradient of the log-likelihood.
 */
final class Gradients {
    private final double[] sums;
    private final int at;
    private final int size;
    private final int errorsAt;
    private final int errors;

    Gradients(double[] sums, int at, int size, int clusters, int errors) {
        this.sums = sums;
        this.at = at;
        this.size = size;
        this.errors = errors;
        errorsAt = at + clusters * Estimate.width(size);
    }

    static int length(int size, int clusters, int errors) {
        return clusters * Estimate.width(size) + 2 * errors + 2;
    }

    void addScore(int k, double weight, double[] z) {
        for (int i = 0; i < size; i++) {
            sums[at + k * Estimate.width(size) + i] += weight * z[i];
        }
    }

    void addSpread(int k, double weight, DMatrixRMaj matrix) {
        for (int i = 0; i < size * size; i++) {
            sums[at + k * Estimate.width(size) + size + i] += weight * matrix.data[i];
        }
    }

    /** Adds weight · zzᵀ to the spread. */
    void addSpread(int k, double weight, double[] z) {
        addOuter(sums, at + k * Estimate.width(size) + size, weight, z);
    }

    static void addOuter(double[] target, int at, double weight, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                target[at + i * vector.length + j] += weight * vector[i] * vector[j];
            }
        }
    }

    void addError(int sample, double gradient, double cells) {
        int index = errorsAt + 2 * (errors == 1 ? 0 : sample);
        sums[index] += gradient;
        sums[index + 1] += cells;
    }

    void addSubject(double gradient, double information) {
        sums[errorsAt + 2 * errors] += gradient;
        sums[errorsAt + 2 * errors + 1] += information;
    }

    DMatrixRMaj score(int k) {
        return Matrices.slice(sums, at + k * Estimate.width(size), size, 1);
    }

    DMatrixRMaj spread(int k) {
        return Matrices.slice(sums, at + k * Estimate.width(size) + size, size, size);
    }

    /** The EM step D + D² · gradient / cells. */
    double newError(int index, double variance) {
        double cells = sums[errorsAt + 2 * index + 1];
        return cells > 0 ? variance + variance * variance * sums[errorsAt + 2 * index] / cells : variance;
    }

    /** A step of Fisher scoring, which unlike EM can reach zero. */
    double newSubjectVariance(double variance) {
        double information = sums[errorsAt + 2 * errors + 1];
        return information > 0 ? variance + sums[errorsAt + 2 * errors] / information : 0;
    }
}
