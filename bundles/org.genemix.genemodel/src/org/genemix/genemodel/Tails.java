package org.genemix.genemodel;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The F distribution, whose denominator may have infinite degrees of freedom. */
final class Tails {
    private static final int MOST_STEPS = 12;

    private Tails() {}

    static double above(double statistic, int numerator, double denominator) {
        if (Double.isNaN(statistic)) {
            return Double.NaN;
        }
        return Double.isInfinite(denominator)
                ? RegularizedGamma.Q.value(numerator / 2.0, numerator * statistic / 2)
                : RegularizedBeta.value(
                        denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2.0);
    }

    /** The F that has this tail, by secants from a guess; the guess itself where the tail is too near 0 or 1 to tell. */
    static double statistic(double tail, int numerator, double denominator, double guess) {
        DoubleUnaryOperator miss = log -> logit(above(Math.exp(log), numerator, denominator)) - logit(tail);
        double last = Math.log(guess);
        double lastMiss = Double.isFinite(last) ? miss.applyAsDouble(last) : Double.NaN;
        double next = last + Math.copySign(0.05, lastMiss);
        for (int step = 0; step < MOST_STEPS && Double.isFinite(next) && Math.abs(next - last) > 1e-6; step++) {
            double nextMiss = miss.applyAsDouble(next);
            double move = -nextMiss * (next - last) / (nextMiss - lastMiss);
            last = next;
            lastMiss = nextMiss;
            next += Math.max(-1, Math.min(1, move));
        }
        return Double.isFinite(next) ? Math.exp(next) : guess;
    }

    private static double logit(double p) {
        return Math.log(p / (1 - p));
    }
}
