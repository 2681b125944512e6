package org.genemix.model.clusreg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.data.Vectors;

/**
 * One cluster as genes with one pattern of missing cells see it. With H = XᵀSX and P = Σ(I + HΣ)⁻¹, the covariance of
 * a gene's own coefficients given its data, V⁻¹ = S − SX P XᵀS. Neither H nor Σ need have an inverse.
 */
final class ClusterView {
    private final double[] beta;
    private final double[] expected;
    private final DMatrixRMaj information;
    private final DMatrixRMaj posterior;
    private final double logConstant;

    /** From H, and the log constant of the errors' density. */
    ClusterView(DMatrixRMaj information, double errorConstant, DMatrixRMaj beta, DMatrixRMaj covariance) {
        this.beta = beta.data;
        this.information = information;
        expected = Matrices.times(information, beta).data;
        DMatrixRMaj inflation =
                Matrices.plus(CommonOps_DDRM.identity(beta.numRows), 1, Matrices.times(information, covariance));
        posterior = Matrices.times(covariance, Matrices.inverse(inflation));
        logConstant =
                errorConstant - 0.5 * (Math.log(CommonOps_DDRM.det(inflation)) + Vectors.dot(this.beta, expected));
    }

    /** The log density of a gene with this g = XᵀSy and yᵀSy; {@code scratch} has p entries. */
    double logDensity(double[] g, double squares, double[] scratch) {
        // rᵀV⁻¹r = yᵀSy − 2βᵀg + βᵀHβ − (g − Hβ)ᵀ P (g − Hβ)
        surprise(g, scratch);
        return logConstant - 0.5 * (squares - 2 * Vectors.dot(beta, g) - Matrices.quadratic(posterior, scratch));
    }

    private void surprise(double[] g, double[] out) {
        for (int term = 0; term < g.length; term++) {
            out[term] = g[term] - expected[term];
        }
    }

    /** Sets the gene's predicted coefficients β + P(g − Hβ), and its score z = XᵀV⁻¹r = g − H · those. */
    void predict(double[] g, double[] coefficients, double[] score) {
        surprise(g, score);
        Matrices.apply(posterior, score, coefficients);
        Bases.add(coefficients, 1, beta);
        Matrices.apply(information, coefficients, score);
        for (int term = 0; term < g.length; term++) {
            score[term] = g[term] - score[term];
        }
    }

    /** Those of the features of {@link GappedGenes} in the log density, with g = g₀/σ². */
    double[] coefficients(double error) {
        int size = beta.length;
        double[] coefficients = new double[size + size * size + 2];
        double[] pulled = new double[size];
        Matrices.apply(posterior, expected, pulled);
        for (int i = 0; i < size; i++) {
            coefficients[i] = (beta[i] - pulled[i]) / error;
        }
        for (int at = 0; at < size * size; at++) {
            coefficients[size + at] = 0.5 * posterior.data[at] / (error * error);
        }
        coefficients[coefficients.length - 2] = -0.5 / error;
        coefficients[coefficients.length - 1] = logConstant + 0.5 * Vectors.dot(expected, pulled);
        return coefficients;
    }

    /** From cluster k's sums of the features of {@link GappedGenes}. */
    void addGradients(int k, double[] sums, double error, Genes.Cells cells, Gradients gradients) {
        int size = beta.length;
        double count = sums[sums.length - 1];
        // With u = g − Hβ, these are Σ u, Σ (uuᵀ), and Σ rᵀSr.
        var total = new DMatrixRMaj(size, 1);
        var scatter = new DMatrixRMaj(size, size);
        double squares = sums[sums.length - 2] / error;
        for (int i = 0; i < size; i++) {
            total.data[i] = sums[i] / error - count * expected[i];
            squares -= beta[i] * (sums[i] / error + total.data[i]);
            for (int j = 0; j < size; j++) {
                scatter.data[i * size + j] = (sums[size + i * size + j] / error - expected[i] * sums[j]) / error
                        - total.data[i] * expected[j];
            }
        }
        // z = Au and XᵀV⁻¹X = AH, with A = I − HP
        DMatrixRMaj shrinkage =
                Matrices.plus(CommonOps_DDRM.identity(size), -1, Matrices.times(information, posterior));
        gradients.addScore(k, 1, Matrices.times(shrinkage, total).data);
        gradients.addSpread(k, 1, Matrices.sandwich(shrinkage, scatter));
        gradients.addSpread(k, -count, Matrices.times(shrinkage, information));
        // σ² sᵀs = rᵀSr − uᵀ(P + PA)u, and σ² tr V⁻¹ = n − tr PH
        double explained = Vectors.dot(posterior.data, scatter.data)
                + Vectors.dot(Matrices.times(posterior, shrinkage).data, scatter.data);
        gradients.addError(
                0,
                (squares - explained - count * (cells.degrees - Vectors.dot(posterior.data, information.data))) / error,
                count * cells.count);
    }

    /** P */
    DMatrixRMaj posterior() {
        return posterior;
    }

    /** XᵀV⁻¹X = H − HPH */
    DMatrixRMaj precision() {
        return Matrices.plus(information, -1, Matrices.sandwich(information, posterior));
    }
}
