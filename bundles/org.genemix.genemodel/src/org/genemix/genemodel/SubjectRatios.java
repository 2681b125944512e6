package org.genemix.genemodel;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.genemix.api.data.Vectors;

/** The ratio of the subjects' variance to that of the noise, on a grid, with a prior that is learnt from all genes. */
final class SubjectRatios {
    /** 0, and 2^−4 to 2^8 in half powers, for a sample of typical weight. */
    private static final int POINTS = 26;

    private static final int ROUNDS = 200;
    /** Ratios whose log-likelihood is this far below the best are passed over. */
    private static final double HOPELESS = 14;

    private static final double NEGLIGIBLE = 1e-6;

    private final double[] ratios = new double[POINTS];
    private final double typicalWeight;
    private final double[] prior;

    SubjectRatios(double typicalWeight, double[] prior) {
        this.typicalWeight = typicalWeight;
        this.prior = prior;
        Arrays.setAll(ratios, at -> at == 0 ? 0 : Math.pow(2, (at - 9) / 2.0) / typicalWeight);
    }

    /** Before the prior is known. */
    static SubjectRatios uniform(double typicalWeight) {
        return new SubjectRatios(
                typicalWeight,
                DoubleStream.generate(() -> 1.0 / POINTS).limit(POINTS).toArray());
    }

    /** The prior, by EM from posteriors under the {@link #uniform} one, with a (¼, ½, ¼) smoothing after each step. */
    static double[] learn(List<double[]> likelihoods) {
        double[] prior = uniform(1).prior;
        for (int round = 0; round < ROUNDS && !likelihoods.isEmpty(); round++) {
            double[] sums = new double[POINTS];
            for (double[] own : likelihoods) {
                Factorisation.subtract(sums, own, -1 / (Vectors.dot(own, prior) * likelihoods.size()));
            }
            Arrays.setAll(sums, at -> sums[at] * prior[at]);
            Arrays.setAll(
                    prior, at -> (sums[Math.max(0, at - 1)] + 2 * sums[at] + sums[Math.min(POINTS - 1, at + 1)]) / 4);
        }
        return prior;
    }

    double ratio(int at) {
        return ratios[at];
    }

    /** Each ratio's probability; 0 where it is negligible. The likelihood has one peak, so the walk goes outwards from the usual ratio. */
    double[] posterior(DoubleUnaryOperator logLikelihood) {
        double[] logs = new double[POINTS];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        int usual = median();
        double best = Double.NEGATIVE_INFINITY;
        for (int step : new int[] {1, -1}) {
            for (int at = step > 0 ? usual : usual - 1; at >= 0 && at < POINTS; at += step) {
                logs[at] = logLikelihood.applyAsDouble(ratios[at]);
                best = Math.max(best, logs[at]);
                if (logs[at] < best - HOPELESS) {
                    break;
                }
            }
        }
        double[] posterior = new double[POINTS];
        for (int at = 0; at < POINTS; at++) {
            posterior[at] = Math.exp(logs[at] - best) * (prior[at] + NEGLIGIBLE);
        }
        return normalised(normalised(posterior, 0), NEGLIGIBLE);
    }

    private static double[] normalised(double[] weights, double least) {
        double sum = 0;
        for (double weight : weights) {
            sum += weight > least ? weight : 0;
        }
        for (int at = 0; at < POINTS; at++) {
            weights[at] = weights[at] > least ? weights[at] / sum : 0;
        }
        return weights;
    }

    private int median() {
        int at = 0;
        for (double below = prior[0]; below < 0.5; below += prior[at]) {
            at++;
        }
        return at;
    }

    /** That of the median gene, for samples of weight 1. */
    double usual() {
        return ratios[median()] * typicalWeight;
    }

    /** A gene's own ratio: the posterior mean on the scale of ln(1 + ratio). */
    double mean(double[] posterior) {
        double log = 0;
        for (int at = 0; at < POINTS; at++) {
            log += posterior[at] > 0 ? posterior[at] * Math.log1p(ratios[at] * typicalWeight) : 0;
        }
        return Math.expm1(log) / typicalWeight;
    }
}
