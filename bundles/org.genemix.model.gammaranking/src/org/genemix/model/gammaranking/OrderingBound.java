package org.genemix.model.gammaranking;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * Cheap upper bounds on ordering probabilities. P(Z_1 > … > Z_K) is at most the product of P(Z_k > Z_(k+1)). Each of
 * those is a binomial tail, which Zubkov and Serov (2013) bound by a normal one, sharply and for all shapes.
 */
final class OrderingBound {
    private static final int REACH = 8;
    private static final int STEPS_PER_UNIT = 128;
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    /** ln Φ at even steps from −REACH to REACH. */
    private static final double[] LOG_NORMAL = IntStream.rangeClosed(0, 2 * REACH * STEPS_PER_UNIT)
            .mapToDouble(step -> Math.log(0.5 * Erfc.value((REACH - (double) step / STEPS_PER_UNIT) / Math.sqrt(2))))
            .toArray();

    private OrderingBound() {}

    /** At least ln P(Z_1 > Z_2), which is ln P(Binomial(n, p) < a_1) with n = a_1 + a_2 − 1 and p = λ_1/(λ_1 + λ_2). */
    static double log(double shape1, double rate1, double shape2, double rate2) {
        double n = shape1 + shape2 - 1;
        double perRate = n / (rate1 + rate2);
        double expected = perRate * rate1;
        if (shape2 == 1) {
            return Math.log(-Math.expm1(-n * OrderingProbability.logOnePlus(rate2 / rate1)));
        }
        double excess = shape1 - expected;
        // By Pinsker's inequality such a link is as good as certain, and the logs can be spared.
        if (excess > 0 && 4 * excess * excess > 25 * n) {
            return 0;
        }
        double divergence = divergence(shape1, expected, shape2 - 1, perRate * rate2);
        double z = Math.copySign(divergence > 0 ? Math.sqrt(2 * divergence) : 0, excess);
        if (z <= -REACH) {
            return -divergence - Math.log(-z) - LOG_ROOT_TWO_PI;
        }
        return z >= REACH ? 0 : LOG_NORMAL[(int) Math.ceil((z + REACH) * STEPS_PER_UNIT)];
    }

    /**
     * x ln(x/a) + y ln(y/b), for x + y = a + b; or, where x is near a, a close bound on it that needs no log. That is from below for
     * x < a and from above for x > a, so that the signed root is never too small.
     */
    private static double divergence(double x, double a, double y, double b) {
        double d = x - a;
        if (2 * Math.abs(d) > (a < b ? a : b)) {
            return x * Math.log(x / a) + y * Math.log(y / b);
        }
        // 3d² / (2x + 4a) ≤ x ln(x/a) − d ≤ d² / (2 min(x, a))
        return d < 0
                ? 1.5 * d * d * (x + y + 2 * (a + b)) / ((x + 2 * a) * (y + 2 * b))
                : 0.5 * d * d * (a + y) / (a * y);
    }

    /** At least ln P(Z_1 > … > Z_K); it stops early once the bound is below {@code enough}. */
    static double log(double[] shapes, double[] rates, int count, double enough) {
        double log = 0;
        for (int k = 1; k < count && log >= enough; k++) {
            log += log(shapes[k - 1], rates[k - 1], shapes[k], rates[k]);
        }
        return log;
    }
}
