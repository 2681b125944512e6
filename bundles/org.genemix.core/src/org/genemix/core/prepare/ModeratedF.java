package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.data.Grouping;

/**
 * The moderated F test for a difference between any groups (Smyth 2004), with false discovery rates. A gene that is
 * constant, or has values in only one group, has NaN throughout.
 */
final class ModeratedF {
    /** Keeps a variance of zero from dominating the moments of the log variances. */
    private static final double LEAST_RELATIVE_VARIANCE = 1e-5;

    private static final double STOREY_LAMBDA = 0.5;

    /** One gene's analysis of variance. */
    private record Anova(double between, int betweenDegrees, double within, int withinDegrees) {
        double variance() {
            return within / withinDegrees;
        }
    }

    /** The scaled inverse chi-squared distribution of the genes' variances. */
    private record Prior(double variance, double degrees) {}

    private final double[] statistics;
    private final double[] pValues;
    private final double[] adjusted;
    private final double nullShare;

    ModeratedF(ExpressionMatrix matrix, Grouping groups) {
        List<Anova> genes = IntStream.range(0, matrix.geneCount())
                .mapToObj(gene -> anova(matrix, gene, groups))
                .toList();
        Prior prior =
                prior(genes.stream().filter(gene -> gene.withinDegrees() > 0).toList());
        statistics = new double[genes.size()];
        pValues = new double[genes.size()];
        for (int gene = 0; gene < genes.size(); gene++) {
            Anova anova = genes.get(gene);
            double degrees = prior.degrees() + anova.withinDegrees();
            // The posterior variance is (d0 s0² + d s²) / (d0 + d).
            double variance = Double.isInfinite(degrees)
                    ? prior.variance()
                    : (prior.degrees() * prior.variance() + anova.within()) / degrees;
            statistics[gene] =
                    anova.betweenDegrees() > 0 ? anova.between() / anova.betweenDegrees() / variance : Double.NaN;
            pValues[gene] = upperTail(statistics[gene], anova.betweenDegrees(), degrees);
        }
        adjusted = FalseDiscovery.benjaminiHochberg(pValues);
        double[] tested = Sample.sorted(pValues);
        // Storey's estimate, from at least one p-value so that it is never zero.
        nullShare = Math.min(
                1,
                Math.max(
                                1,
                                Arrays.stream(tested)
                                        .filter(p -> p >= STOREY_LAMBDA)
                                        .count())
                        / (tested.length * (1 - STOREY_LAMBDA)));
    }

    private static Anova anova(ExpressionMatrix matrix, int gene, Grouping groups) {
        double[] row = matrix.row(gene);
        if (Sample.isConstant(row)) {
            return new Anova(0, 0, 0, 0);
        }
        double[] means = groups.means(matrix, gene);
        double mean = Sample.mean(row);
        double between = 0;
        double within = 0;
        for (int sample = 0; sample < row.length; sample++) {
            double own = means[groups.levelOf(sample)];
            if (!Double.isNaN(row[sample])) {
                between += (own - mean) * (own - mean);
                within += (row[sample] - own) * (row[sample] - own);
            }
        }
        int levels = (int) Arrays.stream(means).filter(Double::isFinite).count();
        return new Anova(between, levels - 1, within, matrix.observed(gene) - levels);
    }

    /** Matches the mean and variance of ln s², whose sampling part is known from the degrees of freedom. */
    private static Prior prior(List<Anova> genes) {
        double least = LEAST_RELATIVE_VARIANCE
                * Sample.median(genes.stream().mapToDouble(Anova::variance).toArray());
        if (genes.size() < 2 || !(least > 0)) {
            throw new InputException(
                    "--fdr needs replicates that vary, to estimate the error, and most genes have none. Check --group, or use --top-variable.");
        }
        double[] logs = genes.stream()
                .mapToDouble(gene -> Math.log(Math.max(least, gene.variance())) - logBias(gene.withinDegrees() / 2.0))
                .toArray();
        double excess = Sample.variance(logs)
                - Sample.mean(genes.stream()
                        .mapToDouble(gene -> Trigamma.value(gene.withinDegrees() / 2.0))
                        .toArray());
        if (excess <= 1e-7) {
            return new Prior(
                    Sample.mean(genes.stream()
                            .mapToDouble(gene -> Math.max(least, gene.variance()))
                            .toArray()),
                    Double.POSITIVE_INFINITY);
        }
        // ψ′(d0/2) = excess
        double half = Math.exp(new BrentSolver(1e-14, 1e-14, 0)
                .findRoot(log -> Math.log(Trigamma.value(Math.exp(log)) / excess), -20, 20));
        return new Prior(Math.exp(Sample.mean(logs) + logBias(half)), 2 * half);
    }

    /** E ln(χ²_d / d) = ψ(d/2) − ln(d/2) */
    private static double logBias(double half) {
        return Digamma.value(half) - Math.log(half);
    }

    private static double upperTail(double statistic, int numerator, double denominator) {
        if (Double.isNaN(statistic)) {
            return Double.NaN;
        }
        return Double.isInfinite(denominator)
                ? ChiSquaredDistribution.of(numerator).survivalProbability(numerator * statistic)
                : FDistribution.of(numerator, denominator).survivalProbability(statistic);
    }

    double statistic(int gene) {
        return statistics[gene];
    }

    double p(int gene) {
        return pValues[gene];
    }

    /** Benjamini and Hochberg's adjusted p-value. */
    double bh(int gene) {
        return adjusted[gene];
    }

    /** Storey's q-value. */
    double q(int gene) {
        return nullShare * adjusted[gene];
    }
}
