package org.genemix.model.clusreg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Features;

/**
 * The fast route, for complete genes with one error variance and no subjects. Their least-squares coefficients b and
 * residual sum of squares are sufficient, with b ~ N(β, Ω) and Ω = Σ + σ² I/m, so an iteration costs nothing per
 * sample. The features are b, the products b_i b_j for j ≤ i, the sum of squares, and 1; other genes' are all 0.
 */
final class CompleteGenes {
    private final Features features;
    private final GappedGenes others;
    private final int size;
    private final int samples;
    private final int degrees;
    private final int squaresAt;
    private final double logScale;

    CompleteGenes(Genes genes, TraitDesign design) {
        others = new GappedGenes(genes, design);
        size = design.size();
        samples = design.samples();
        degrees = genes.complete().degrees;
        logScale = Math.log(genes.scale());
        squaresAt = product(size, 0);
        Metric plain = Metric.plain(design, genes.complete());
        features = Features.of(
                genes.count(),
                squaresAt + 2,
                gene -> genes.isComplete(gene)
                        ? features(genes.values(gene), plain, design)
                        : new double[squaresAt + 2]);
    }

    private int product(int i, int j) {
        return size + Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
    }

    private double[] features(double[] y, Metric plain, TraitDesign design) {
        double[] row = Arrays.copyOf(plain.project(y), squaresAt + 2);
        double[] residuals = plain.apply(y);
        for (int i = 0; i < size; i++) {
            row[i] /= samples;
            Bases.add(residuals, -row[i], design.columns()[i]);
            for (int j = 0; j <= i; j++) {
                row[product(i, j)] = row[i] * row[j];
            }
        }
        row[squaresAt] = Vectors.dot(residuals, residuals);
        row[squaresAt + 1] = 1;
        return row;
    }

    GappedGenes others() {
        return others;
    }

    Features features() {
        return features;
    }

    /** The coefficients of the features in the log density, in the user's units, given Ω⁻¹. */
    double[] coefficients(DMatrixRMaj beta, DMatrixRMaj precision, double error) {
        double[] coefficients = Arrays.copyOf(Matrices.times(precision, beta).data, features.count());
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                coefficients[product(i, j)] -= 0.5 * precision.get(i, j);
            }
        }
        coefficients[squaresAt] = -0.5 / error;
        // ln|V| = (n − p) ln σ² + p ln m + ln|Ω|
        double logDeterminant =
                (degrees - size) * Math.log(error) + size * Math.log(samples) - Math.log(CommonOps_DDRM.det(precision));
        coefficients[squaresAt + 1] =
                -0.5 * (degrees * Math.log(2 * Math.PI) + logDeterminant + Matrices.quadratic(precision, beta.data))
                        - degrees * logScale;
        return coefficients;
    }

    /** Adds these genes' part of cluster k's gradients. */
    void addGradients(
            double[] sums, int k, DMatrixRMaj beta, DMatrixRMaj precision, double error, Gradients gradients) {
        int at = k * features.count();
        double count = sums[at + squaresAt + 1];
        DMatrixRMaj total = Matrices.slice(sums, at, size, 1);
        var scatter = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                // Σ (b − β)(b − β)ᵀ
                scatter.set(
                        i,
                        j,
                        sums[at + product(i, j)]
                                - total.get(i) * beta.get(j)
                                - beta.get(i) * total.get(j)
                                + count * beta.get(i) * beta.get(j));
            }
        }
        DMatrixRMaj spread = Matrices.plus(Matrices.sandwich(precision, scatter), -count, precision);
        gradients.addScore(k, 1, Matrices.times(precision, Matrices.plus(total, -count, beta)).data);
        gradients.addSpread(k, 1, spread);
        gradients.addError(
                0,
                sums[at + squaresAt] / (error * error)
                        - count * (degrees - size) / error
                        + CommonOps_DDRM.trace(spread) / samples,
                count * samples);
    }
}
