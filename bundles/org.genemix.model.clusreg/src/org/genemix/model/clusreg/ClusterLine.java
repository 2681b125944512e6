package org.genemix.model.clusreg;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.ejml.data.DMatrixRMaj;

/**
 * A cluster's coefficients in the user's units.
 *
 * @param beta a column
 * @param variance of the estimate: [Gπ XᵀV⁻¹X]⁻¹
 * @param spread Σ, the covariance of its genes' own coefficients
 */
record ClusterLine(DMatrixRMaj beta, DMatrixRMaj variance, DMatrixRMaj spread) {
    /** A Wald statistic, which is χ² under the null hypothesis. */
    record Wald(double statistic, int degrees) {
        double p() {
            return Double.isNaN(statistic)
                    ? Double.NaN
                    : ChiSquaredDistribution.of(degrees).survivalProbability(statistic);
        }
    }

    double standardError(int term) {
        return Math.sqrt(variance.get(term, term));
    }

    /** Tests that the coefficients from {@code from} up to {@code to} are all zero. */
    Wald test(int from, int to) {
        // As correlations and z-scores, since the units of powers of a trait can be far apart.
        var correlation = new DMatrixRMaj(to - from, to - from);
        for (int i = from; i < to; i++) {
            for (int j = from; j < to; j++) {
                correlation.set(i - from, j - from, variance.get(i, j) / (standardError(i) * standardError(j)));
            }
        }
        return new Wald(
                Matrices.quadratic(
                        Matrices.inverse(correlation),
                        IntStream.range(from, to)
                                .mapToDouble(term -> beta.get(term) / standardError(term))
                                .toArray()),
                to - from);
    }

    /** The difference from another cluster's line; the two estimates are taken as independent. */
    ClusterLine minus(ClusterLine other) {
        return new ClusterLine(Matrices.plus(beta, -1, other.beta), Matrices.plus(variance, 1, other.variance), spread);
    }
}
