package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * ln P(Z_1 > Z_2 > … > Z_K) for independent gammas with whole shapes, by the paper's Theorem 2: a nested sum of
 * negative binomial terms q_k(m_k) over m_k < m_(k−1) + a_k.
 *
 * <p>Only terms near the largest one matter. That term is found in closed form, by pooling adjacent violators. Each q_k
 * is then tilted so that it peaks there, which keeps every number near 1 however deep in the tail, and is summed over
 * the window in which it is not negligible. The cost grows with the square root of the shapes. For one thread.
 */
final class OrderingProbability {
    /** At full accuracy, terms and events below exp(−this), relative to the largest, are left out. */
    private static final double NEGLIGIBLE = 30;

    /** All that is left out comes to less than exp(this) times the largest term that is. */
    private static final double MARGIN = 4;

    private static final int MOST = GammaRanking.MOST_GROUPS + 1;

    /** Beyond these, their differences would lose more than four digits. */
    private static final double[] LOG_FACTORIALS =
            IntStream.range(0, 2048).mapToDouble(n -> LogGamma.value(n + 1.0)).toArray();

    private final int[] poolStarts = new int[MOST];
    private final double[] poolShapes = new double[MOST];
    private final double[] poolRates = new double[MOST];
    private final double[] modes = new double[MOST];

    /** For link k of the present chain: Λ_k, Σ (a_l − 1) up to k, the largest term's m_k, and exp of its multiplier. */
    private final double[] totalRates = new double[MOST];

    private final double[] ceilings = new double[MOST];
    private final double[] peaks = new double[MOST];
    private final double[] multipliers = new double[MOST];
    /** The last link's terms and this one's, from the highest m down. */
    private double[] running = new double[1024];

    private double[] terms = new double[1024];
    private double negligible;
    private double smallestTerm;

    /** Of the first {@code count} shapes and rates. */
    double log(double[] shapes, double[] rates, int count) {
        return log(shapes, rates, count, Double.NEGATIVE_INFINITY);
    }

    /** The same, where a relative error of exp({@code logError}) does no harm. */
    double log(double[] shapes, double[] rates, int count, double logError) {
        negligible = Math.min(NEGLIGIBLE, MARGIN - Math.min(logError, -2));
        smallestTerm = Math.exp(-negligible);
        findModes(shapes, rates, count);
        double log = 0;
        int from = 0;
        for (int k = 1; k <= count; k++) {
            if (k == count || isCertain(shapes[k - 1], modes[k - 1], shapes[k], modes[k])) {
                log += k - from > 1 ? chain(shapes, rates, from, k - from - 1) : 0;
                from = k;
            }
        }
        return Math.min(0, log);
    }

    /** Where each Z lies when the order holds: a/λ, pooled where that would break the order. */
    private void findModes(double[] shapes, double[] rates, int count) {
        int pools = 0;
        for (int k = 0; k < count; k++) {
            push(pools++, k, shapes[k], rates[k]);
            while (pools > 1
                    && poolShapes[pools - 2] * poolRates[pools - 1] <= poolShapes[pools - 1] * poolRates[pools - 2]) {
                merge(--pools);
            }
        }
        for (int pool = 0; pool < pools; pool++) {
            Arrays.fill(modes, poolStarts[pool], count, poolShapes[pool] / poolRates[pool]);
        }
    }

    private void push(int pool, int start, double shape, double rate) {
        poolStarts[pool] = start;
        poolShapes[pool] = shape;
        poolRates[pool] = rate;
    }

    private void merge(int pool) {
        poolShapes[pool - 1] += poolShapes[pool];
        poolRates[pool - 1] += poolRates[pool];
    }

    /** By Chernoff's bound, gammas of these shapes around these modes cannot cross, so the chain falls into two. */
    private boolean isCertain(double upperShape, double upper, double lowerShape, double lower) {
        // The divergence below is at most a (upper − lower)² / (2 lower²), with the smaller shape a, and that needs no
        // log.
        double gap = upper - lower;
        if (gap <= 0 || Math.min(upperShape, lowerShape) * gap * gap <= 2 * negligible * lower * lower) {
            return false;
        }
        double meeting = (upperShape + lowerShape) / (upperShape / upper + lowerShape / lower);
        return upperShape * Math.log(upper / meeting) + lowerShape * Math.log(lower / meeting) > negligible;
    }

    /** The chain of the variables from {@code from} on, with this many links. Link k joins variables k and k + 1. */
    private double chain(double[] shapes, double[] rates, int from, int links) {
        for (int k = 0; k <= links; k++) {
            totalRates[k] = rates[from + k] + (k > 0 ? totalRates[k - 1] : 0);
            ceilings[k] = shapes[from + k] - 1 + (k > 0 ? ceilings[k - 1] : 0);
        }
        findPeaks(shapes, rates, from, links);
        double log = 0;
        // Before the first link, m_0 = 0 is the only term.
        running[0] = 1;
        int length = 1;
        double top = 0;
        for (int k = 0; k < links; k++) {
            double a = shapes[from + k + 1];
            double ratio = totalRates[k] / totalRates[k + 1];
            double tilted = ratio * multipliers[k + 1] / multipliers[k];
            // In e = m − ceiling the conditions read 0 ≥ e_1 ≥ e_2 ≥ …
            int above = fillUpwards(peaks[k], a, tilted, top + ceilings[k]);
            double ownTop = peaks[k] + above - 1 - ceilings[k];
            double discount = 1 / multipliers[k];
            long shift = (long) (top - ownTop);
            int count = descend(peaks[k], a, tilted, above, length, shift, discount);
            log += logTerm(peaks[k], a, totalRates[k], rates[from + k + 1]);
            double[] spare = running;
            running = terms;
            terms = spare;
            length = count;
            top = ownTop;
        }
        // Two sums, as one would wait for each addition.
        double even = length % 2 == 1 ? running[length - 1] : 0;
        double odd = 0;
        for (int i = 1; i < length; i += 2) {
            even += running[i - 1];
            odd += running[i];
        }
        return log + Math.log(even + odd);
    }

    /** The m_k of the largest term, and the Lagrange multipliers of the conditions that bind there. */
    private void findPeaks(double[] shapes, double[] rates, int from, int links) {
        int pools = 0;
        for (int k = 0; k < links; k++) {
            push(pools++, k, shapes[from + k + 1] - 1, rates[from + k + 1]);
            while (pools > 1 && poolPeak(pools - 2) < poolPeak(pools - 1)) {
                merge(--pools);
            }
        }
        for (int pool = 0; pool < pools; pool++) {
            double e = Math.min(0, poolPeak(pool));
            for (int k = poolStarts[pool]; k < links; k++) {
                peaks[k] = e + ceilings[k];
            }
        }
        multipliers[links] = 1;
        for (int k = links - 1; k >= 0; k--) {
            boolean binds = peaks[k] - ceilings[k] == (k > 0 ? peaks[k - 1] - ceilings[k - 1] : 0);
            // q(m + 1) / q(m)
            double rise = totalRates[k] / totalRates[k + 1] * (peaks[k] + shapes[from + k + 1]) / (peaks[k] + 1);
            multipliers[k] = binds ? Math.max(1, multipliers[k + 1] * rise) : 1;
        }
    }

    /** Along a pool the ratios of terms telescope, so its first m is Λ Σ(a − 1) / Σλ. This returns that as e. */
    private double poolPeak(int pool) {
        int k = poolStarts[pool];
        return Math.floor(totalRates[k] * poolShapes[pool] / poolRates[pool]) - ceilings[k];
    }

    /** ln q(m) = ln C(m + a − 1, m) + a ln(λ / (Λ + λ)) + m ln(Λ / (Λ + λ)) */
    private static double logTerm(double m, double a, double before, double rate) {
        double choices = m + a <= LOG_FACTORIALS.length
                ? LOG_FACTORIALS[(int) (m + a) - 1] - LOG_FACTORIALS[(int) m] - LOG_FACTORIALS[(int) a - 1]
                : m == 0 ? 0 : -Math.log(m) - LogBeta.value(m, a);
        return choices - a * logOnePlus(before / rate) - m * logOnePlus(rate / before);
    }

    /** As exact as {@link Math#log1p}, which in Java 17 is a slow native call. The quotient undoes the rounding of 1 + x. */
    static double logOnePlus(double x) {
        double sum = 1 + x;
        return sum == 1 ? x : Math.log(sum) * (x / (sum - 1));
    }

    /** Begins {@link #terms} with the tilted q from its peak, which is 1, upwards; returns how many those are. */
    private int fillUpwards(double peak, double a, double tilted, double highest) {
        int count = 0;
        double term = 1;
        double m = peak;
        for (; m < highest && term > smallestTerm; m += 2) {
            double both = tilted * (m + a) / ((m + 1) * (m + 2));
            store(count + 1, term * both * (m + 2));
            terms[count] = term;
            count += 2;
            term *= both * tilted * (m + 1 + a);
        }
        if (m <= highest && term > smallestTerm) {
            store(count++, term);
        }
        for (int i = 0; i < count / 2; i++) {
            double other = terms[i];
            terms[i] = terms[count - 1 - i];
            terms[count - 1 - i] = other;
        }
        return count;
    }

    private void store(int at, double term) {
        if (at >= terms.length) {
            terms = Arrays.copyOf(terms, 2 * at);
        }
        terms[at] = term;
    }

    /**
     * Goes down through the terms, making those below the peak on the way, and multiplies each by the sum of the last
     * link's that are at or above it, each discounted for its distance to undo the tilt. Term i lies level with the last
     * link's {@code i + shift}. Returns how many terms there are.
     */
    private int descend(double peak, double a, double tilted, int above, int length, long shift, double discount) {
        double tail = 0;
        int passed = (int) Math.min(length, shift);
        for (int i = 0; i < passed; i++) {
            tail = tail * discount + running[i];
        }
        tail *= shift > length ? Math.pow(discount, (double) shift - length) : 1;
        for (int i = 0; i < above; i++) {
            tail = tail * discount + (passed + i < length ? running[passed + i] : 0);
            terms[i] *= tail;
        }
        return continueDownwards(peak, a, 1 / tilted, above, passed, length, discount, tail);
    }

    /** The terms below the peak, from number {@code first} on. */
    private int continueDownwards(
            double peak, double a, double inverse, int first, int passed, int length, double discount, double sum) {
        double[] last = running;
        double[] own = terms;
        double smallest = smallestTerm;
        double tail = sum;
        double term = 1;
        double m = peak;
        int count = first;
        // Two terms at a time share a division, and wait only once for the sum before them.
        for (; m > 1 && term > smallest; m -= 2, count += 2) {
            int at = passed + count;
            // Past the last link's terms the sum only fades, so the product is what must be small.
            if (at >= length && term * tail < smallest) {
                return count;
            }
            if (count + 1 >= own.length) {
                store(count + 1, 0);
                own = terms;
            }
            double upper = at < length ? last[at] : 0;
            double lower = at + 1 < length ? last[at + 1] : 0;
            double both = inverse * m / ((m - 1 + a) * (m - 2 + a));
            own[count] = term * both * (m - 2 + a) * (tail * discount + upper);
            term *= both * inverse * (m - 1);
            tail = tail * (discount * discount) + (upper * discount + lower);
            own[count + 1] = term * tail;
        }
        if (m > 0 && term > smallest) {
            store(
                    count,
                    term
                            * inverse
                            * m
                            / (m - 1 + a)
                            * (tail * discount + (passed + count < length ? last[passed + count] : 0)));
            count++;
        }
        return count;
    }
}
