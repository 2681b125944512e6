package org.genemix.mixture;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides when an iteration is within a tolerance of the log-likelihood that it is heading for.
 *
 * <p>A small last step proves nothing, since EM can crawl a long way. So this compares the movement over two
 * consecutive windows of cycles, and sums the geometric series that their ratio implies. The windows grow with the run:
 * accelerated steps are uneven, and a run that has taken long is one on a flat ridge.
 */
final class Convergence {
    private static final int LEAST_WINDOW = 2;
    private static final int WINDOWS_PER_RUN = 5;

    /** The estimate is rough, so it must be this much below the tolerance. */
    private static final double MARGIN = 10;

    /** Changes of this size, relative to the log-likelihood, are rounding. */
    private static final double ROUNDING = 1e-13;

    private final double tolerance;

    /** After each cycle, the sum of all absolute changes so far. */
    private final List<Double> travelled = new ArrayList<>(List.of(0.0));

    private double last;

    Convergence(double tolerance, double logLikelihood) {
        this.tolerance = tolerance;
        this.last = logLikelihood;
    }

    /** Notes the log-likelihood after one more cycle, and says whether the run may stop. */
    boolean reachedAfter(double logLikelihood) {
        int cycles = travelled.size();
        travelled.add(travelled.get(cycles - 1) + Math.abs(logLikelihood - last));
        last = logLikelihood;
        int window = Math.max(LEAST_WINDOW, cycles / WINDOWS_PER_RUN);
        if (cycles < 2 * window) {
            return false;
        }
        double recent = travelled.get(cycles) - travelled.get(cycles - window);
        double earlier = travelled.get(cycles - window) - travelled.get(cycles - 2 * window);
        if (recent <= window * ROUNDING * Math.abs(logLikelihood)) {
            return true;
        }
        // The rest of the series is recent · ρ / (1 − ρ), with ρ = recent / earlier.
        return recent < earlier && MARGIN * Math.max(recent, recent * recent / (earlier - recent)) <= tolerance;
    }
}
