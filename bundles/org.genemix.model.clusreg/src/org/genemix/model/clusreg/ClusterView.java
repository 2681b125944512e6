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

    ClusterView(Metric metric, DMatrixRMaj beta, DMatrixRMaj covariance) {
        this.beta = beta.data;
        information = metric.information();
        expected = Matrices.times(information, beta).data;
        DMatrixRMaj inflation =
                Matrices.plus(CommonOps_DDRM.identity(beta.numRows), 1, Matrices.times(information, covariance));
        posterior = Matrices.times(covariance, Matrices.inverse(inflation));
        logConstant = metric.logConstant()
                - 0.5 * (Math.log(CommonOps_DDRM.det(inflation)) + Vectors.dot(this.beta, expected));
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

    /** P */
    DMatrixRMaj posterior() {
        return posterior;
    }

    /** XᵀV⁻¹X = H − HPH */
    DMatrixRMaj precision() {
        return Matrices.plus(information, -1, Matrices.sandwich(information, posterior));
    }
}
