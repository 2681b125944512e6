package org.genemix.api.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The scaled inverse chi-squared distribution of the genes' variances, towards which each is moderated (Smyth 2004).
 *
 * @param degrees infinite if all genes have the same variance
 * @since 1.1 */
public record VariancePrior(double variance, double degrees) {
    /** Keeps a variance of zero from dominating the moments of the log variances. */
    private static final double LEAST_RELATIVE_VARIANCE = 1e-5;

    /** From here on, the asymptotic series of ψ and ψ′ are right to 1e-14. */
    private static final int ASYMPTOTIC = 20;

    /**
     * Matches the mean and variance of ln s², whose sampling part is known from the degrees of freedom. Genes with none are passed
     * over. Empty if fewer than two genes are left, or most of them do not vary.
     *
     * @param squares each gene's residual sum of squares
     */
    public static Optional<VariancePrior> of(double[] squares, int[] degrees) {
        int[] genes = IntStream.range(0, squares.length)
                .filter(gene -> degrees[gene] > 0)
                .toArray();
        double[] sorted = Arrays.stream(genes)
                .mapToDouble(gene -> squares[gene] / degrees[gene])
                .sorted()
                .toArray();
        double least = genes.length < 2
                ? 0
                : LEAST_RELATIVE_VARIANCE * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        if (!(least > 0)) {
            return Optional.empty();
        }
        double[] logs = Arrays.stream(genes)
                .mapToDouble(
                        gene -> Math.log(Math.max(least, squares[gene] / degrees[gene])) - logBias(degrees[gene] / 2.0))
                .toArray();
        double mean = Arrays.stream(logs).sum() / logs.length;
        double excess =
                Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum() / (logs.length - 1)
                        - Arrays.stream(genes)
                                        .mapToDouble(gene -> trigamma(degrees[gene] / 2.0))
                                        .sum()
                                / logs.length;
        if (excess <= 1e-7) {
            return Optional.of(new VariancePrior(
                    Arrays.stream(sorted).map(own -> Math.max(least, own)).sum() / logs.length,
                    Double.POSITIVE_INFINITY));
        }
        // ψ′(d0/2) = excess, by bisection on the log scale.
        double half = 1;
        for (double step = 10; step > 1e-15; step /= 2) {
            half *= Math.exp(trigamma(half) > excess ? step : -step);
        }
        return Optional.of(new VariancePrior(Math.exp(mean + logBias(half)), 2 * half));
    }

    /** A gene's posterior variance, (d0 s0² + its squares) / (d0 + its degrees of freedom). */
    public double moderate(double squares, int ownDegrees) {
        return Double.isInfinite(degrees) ? variance : (degrees * variance + squares) / (degrees + ownDegrees);
    }

    /** E ln(χ²_d / d) = ψ(d/2) − ln(d/2). The API may use no library. */
    private static double logBias(double half) {
        if (half < ASYMPTOTIC) {
            return logBias(half + 1) + Math.log1p(1 / half) - 1 / half;
        }
        double r = 1 / (half * half);
        return -0.5 / half - r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r / 240)));
    }

    private static double trigamma(double x) {
        double r = 1 / (x * x);
        return x < ASYMPTOTIC
                ? trigamma(x + 1) + r
                : (1 + 0.5 / x + r * (1.0 / 6 - r * (1.0 / 30 - r * (1.0 / 42 - r / 30)))) / x;
    }
}
