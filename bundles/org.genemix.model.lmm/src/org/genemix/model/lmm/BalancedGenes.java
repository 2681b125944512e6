package org.genemix.model.lmm;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.mixture.Features;

/**
 * The fast route, for complete genes in a balanced design. Their covariance has three eigenvalues, one for each stratum
 * of the analysis of variance, and their log density is linear in a few features. Other genes' features are all 0.
 */
final class BalancedGenes {
    /** The features that follow the T group means: Σȳ², (Σȳ)², the sum of squares within groups, and 1. */
    private static final int SQUARES = 0;

    private static final int SQUARED_SUM = 1;
    private static final int WITHIN = 2;
    private static final int ONE = 3;
    private static final int EXTRA = 4;

    private final Features features;
    private final CountPattern pattern;
    private final int groups;

    private BalancedGenes(GeneSummaries data) {
        pattern = data.complete();
        groups = data.groups().size();
        features = Features.of(data.genes(), groups + EXTRA, gene -> features(data, gene));
    }

    /** Empty if no gene is balanced. */
    static Optional<BalancedGenes> of(GeneSummaries data) {
        return IntStream.range(0, data.genes()).anyMatch(data::isBalanced)
                ? Optional.of(new BalancedGenes(data))
                : Optional.empty();
    }

    private static double[] features(GeneSummaries data, int gene) {
        int groups = data.groups().size();
        if (!data.isBalanced(gene)) {
            return new double[groups + EXTRA];
        }
        double[] row = Arrays.copyOf(data.means(gene), groups + EXTRA);
        double sum = 0;
        for (double mean : data.means(gene)) {
            sum += mean;
            row[groups + SQUARES] += mean * mean;
        }
        row[groups + SQUARED_SUM] = sum * sum;
        row[groups + WITHIN] = data.withinSquares(gene);
        row[groups + ONE] = 1;
        return row;
    }

    Features features() {
        return features;
    }

    /** The coefficients of the features in the cluster's log density; that of the feature 1 is the constant. */
    double[] coefficients(Cluster cluster) {
        // −2 ln f = const + p |ȳ − β|² − γp² (Σȳ − Σβ)² + W/σ²
        double p = cluster.precision(pattern.classCount(0));
        double c = cluster.gamma(pattern) * p * p;
        double[] beta = cluster.beta();
        double sum = 0;
        double squares = 0;
        for (double value : beta) {
            sum += value;
            squares += value * value;
        }
        double[] coefficients = new double[groups + EXTRA];
        for (int group = 0; group < groups; group++) {
            coefficients[group] = p * beta[group] - c * sum;
        }
        coefficients[groups + SQUARES] = -0.5 * p;
        coefficients[groups + SQUARED_SUM] = 0.5 * c;
        coefficients[groups + WITHIN] = -0.5 / cluster.variance(Variant.ERROR);
        coefficients[groups + ONE] = cluster.logConstant(pattern) - 0.5 * (p * squares - c * sum * sum);
        return coefficients;
    }

    /** Σ posterior · (ȳ_t − β_t) for cluster k. */
    double residualSum(double[] sums, int k, Cluster cluster, int group) {
        int at = k * features.count();
        return sums[at + group] - sums[at + groups + ONE] * cluster.beta()[group];
    }

    /** Adds these genes' part of cluster k's scoring equations, with residuals taken from the new means. */
    void addScores(double[] sums, int k, Cluster cluster, double[] beta, double[] equations) {
        int at = k * features.count();
        double size = sums[at + groups + ONE];
        double squares = sums[at + groups + SQUARES];
        double total = 0;
        double betaSum = 0;
        for (int group = 0; group < groups; group++) {
            squares += beta[group] * (size * beta[group] - 2 * sums[at + group]);
            total += sums[at + group];
            betaSum += beta[group];
        }
        // The strata: a gene's level, with variance v + Tω², and the T − 1 contrasts between groups, with variance v.
        double level = Math.max(0, sums[at + groups + SQUARED_SUM] + betaSum * (size * betaSum - 2 * total)) / groups;
        double contrasts = Math.max(0, squares - level);
        int replicates = pattern.classCount(0);
        double v = cluster.meanVariance(replicates);
        double levelVariance = v + groups * cluster.variance(Variant.GENE);
        double levelScore = level / (levelVariance * levelVariance);
        double score = levelScore + contrasts / (v * v);
        double error = cluster.variance(Variant.ERROR);
        equations[Variant.GENE] += groups * levelScore;
        equations[Variant.GENE_BY_GROUP] += score;
        equations[Variant.ERROR] += score / replicates + sums[at + groups + WITHIN] / (error * error);
        cluster.addInformation(pattern, size, equations, VarianceScoring.INFORMATION);
    }
}
