package org.genemix.model.lmm;

import java.util.Arrays;

/**
 * One cluster's parameters, in standardised units, and the algebra of its covariance.
 *
 * <p>A gene's group means have covariance V = diag(v_t) + ω² 11ᵀ with v_t = τ² + σ²/n_t. With p_t = 1/v_t, and p_t = 0
 * where the gene has no value, V⁻¹ = diag(p) − γ ppᵀ for γ = ω² / (1 + ω² Σp). So nothing is inverted.
 */
final class Cluster {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private final double[] beta;
    private final double[] variances;
    private final double[] precisionByCount;
    private final double[] logVarianceByCount;
    private final double logError;
    private final double logScale;

    /** Cluster k of theta, which holds β and then the three variances for each cluster in turn. */
    Cluster(GeneSummaries data, double[] theta, int k) {
        int groups = data.groups().size();
        int at = k * width(groups);
        beta = Arrays.copyOfRange(theta, at, at + groups);
        variances = Arrays.copyOfRange(theta, at + groups, at + width(groups));
        CountPattern complete = data.complete();
        precisionByCount = new double[complete.classCount(complete.classes() - 1) + 1];
        logVarianceByCount = new double[precisionByCount.length];
        for (int count = 1; count < precisionByCount.length; count++) {
            precisionByCount[count] = 1 / meanVariance(count);
            logVarianceByCount[count] = Math.log(meanVariance(count));
        }
        logError = Math.log(variances[Variant.ERROR]);
        logScale = Math.log(data.scale());
    }

    /** The length of one cluster's part of theta. */
    static int width(int groups) {
        return groups + Variant.VARIANCES;
    }

    /** The live means. */
    double[] beta() {
        return beta;
    }

    double variance(int which) {
        return variances[which];
    }

    /** v_t for a group with this many values. */
    double meanVariance(int count) {
        return variances[Variant.GENE_BY_GROUP] + variances[Variant.ERROR] / count;
    }

    double precision(int count) {
        return precisionByCount[count];
    }

    /** Σp */
    double totalPrecision(CountPattern pattern) {
        double sum = 0;
        for (int c = 0; c < pattern.classes(); c++) {
            sum += pattern.classSize(c) * precisionByCount[pattern.classCount(c)];
        }
        return sum;
    }

    double gamma(CountPattern pattern) {
        return variances[Variant.GENE] / (1 + variances[Variant.GENE] * totalPrecision(pattern));
    }

    /** The log density of a gene whose values all equal β, in the user's units. */
    double logConstant(CountPattern pattern) {
        // ln|covariance| = (N − T) ln σ² + Σ ln n_t + Σ ln v_t + ln(1 + ω² Σp)
        double logDeterminant = pattern.withinDegrees() * logError + pattern.sumOfLogCounts();
        for (int c = 0; c < pattern.classes(); c++) {
            logDeterminant += pattern.classSize(c) * logVarianceByCount[pattern.classCount(c)];
        }
        if (variances[Variant.GENE] > 0) {
            logDeterminant += Math.log(1 + variances[Variant.GENE] * totalPrecision(pattern));
        }
        return -0.5 * logDeterminant - pattern.cells() * (0.5 * LOG_TWO_PI + logScale);
    }

    /** Sets z = V⁻¹(means − β), and returns its sum. The BLUPs are ω² Σz for w, and τ² z_t for ξ_t. */
    double solve(double[] means, CountPattern pattern, double gamma, double[] z) {
        double sum = 0;
        for (int group = 0; group < beta.length; group++) {
            z[group] = precisionByCount[pattern.count(group)] * (means[group] - beta[group]);
            sum += z[group];
        }
        double total = 0;
        for (int group = 0; group < beta.length; group++) {
            z[group] -= gamma * sum * precisionByCount[pattern.count(group)];
            total += z[group];
        }
        return total;
    }

    /** Adds weight · tr(V⁻¹ Z_a V⁻¹ Z_b) to a 3 × 3 matrix, for Z = 11ᵀ, I and diag(1/n), and σ²'s part within groups. */
    void addInformation(CountPattern pattern, double weight, double[] sums, int at) {
        double gamma = gamma(pattern);
        double total = totalPrecision(pattern);
        double shrink = 1 - gamma * total;
        double squares = 0;
        double squaresPerCount = 0;
        double tauTau = 0;
        double tauSigma = 0;
        double sigmaSigma = 0;
        for (int c = 0; c < pattern.classes(); c++) {
            double n = pattern.classCount(c);
            double p = precisionByCount[pattern.classCount(c)];
            double square = pattern.classSize(c) * p * p;
            squares += square;
            squaresPerCount += square / n;
            // For diagonal Z with entries e and f, the trace is Σ p²(1 − 2γp) e f + γ² (Σ p²e)(Σ p²f).
            double term = square * (1 - 2 * gamma * p);
            tauTau += term;
            tauSigma += term / n;
            sigmaSigma += term / (n * n);
        }
        double error = variances[Variant.ERROR];
        // V⁻¹1 = shrink · p
        add(sums, at, 0, 0, weight * shrink * shrink * total * total);
        add(sums, at, 0, 1, weight * shrink * shrink * squares);
        add(sums, at, 0, 2, weight * shrink * shrink * squaresPerCount);
        add(sums, at, 1, 1, weight * (tauTau + gamma * gamma * squares * squares));
        add(sums, at, 1, 2, weight * (tauSigma + gamma * gamma * squares * squaresPerCount));
        add(
                sums,
                at,
                2,
                2,
                weight
                        * (sigmaSigma
                                + gamma * gamma * squaresPerCount * squaresPerCount
                                + pattern.withinDegrees() / (error * error)));
    }

    private static void add(double[] sums, int at, int a, int b, double value) {
        sums[at + a * Variant.VARIANCES + b] += value;
        if (a != b) {
            sums[at + b * Variant.VARIANCES + a] += value;
        }
    }
}
