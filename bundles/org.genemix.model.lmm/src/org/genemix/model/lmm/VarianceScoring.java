package org.genemix.model.lmm;

import java.util.Arrays;

/**
 * The M-step for the variances, one for all eleven structures.
 *
 * <p>The covariance is linear in them, V = Σ θ_a Z_a, so a step of Fisher scoring solves I θ = u, with u_a = Σ rᵀV⁻¹ Z_a
 * V⁻¹r and I_ab = Σ tr(V⁻¹ Z_a V⁻¹ Z_b). Here it is solved within bounds, so that a variance reaches zero in one step,
 * and can leave it again. For balanced genes this is the closed form over the strata of the analysis of variance.
 */
final class VarianceScoring {
    /** One cluster's equations are u, and then I by rows from this index. */
    static final int INFORMATION = Variant.VARIANCES;

    static final int LENGTH = INFORMATION + Variant.VARIANCES * Variant.VARIANCES;

    /** The least σ², relative to the variance of the data. */
    static final double ERROR_FLOOR = 1e-10;

    /** Scoring from a poor start can overshoot, and would then be taken for a collapse. */
    private static final double LARGEST_SHRINKAGE = 1e-3;

    private static final int MOST_SWEEPS = 500;
    private static final double SETTLED = 1e-11;

    private VarianceScoring() {}

    /** Moves each cluster's three variances, in place, to the minimum of θᵀIθ/2 − θᵀu, by coordinate descent. */
    static void solve(Variant variant, double[][] equations, double[][] variances) {
        int clusters = variances.length;
        double[] leastError = Arrays.stream(variances)
                .mapToDouble(own -> Math.max(ERROR_FLOOR, LARGEST_SHRINKAGE * own[Variant.ERROR]))
                .toArray();
        double change = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
            change = 0;
            for (int a = Variant.ERROR; a >= 0; a--) {
                int together = variant.isShared(a) ? clusters : 1;
                for (int first = 0; first < clusters && variant.has(a); first += together) {
                    double least = a == Variant.ERROR ? leastError[first] : 0;
                    change = Math.max(change, descend(a, first, first + together, least, equations, variances));
                }
            }
        }
    }

    /** Minimises over variance a, which these clusters share, and returns its change relative to σ². */
    private static double descend(int a, int from, int to, double least, double[][] equations, double[][] variances) {
        double gradient = 0;
        double curvature = 0;
        int row = INFORMATION + a * Variant.VARIANCES;
        for (int k = from; k < to; k++) {
            gradient += equations[k][a];
            for (int b = 0; b < Variant.VARIANCES; b++) {
                gradient -= equations[k][row + b] * variances[k][b];
            }
            curvature += equations[k][row + a];
        }
        double old = variances[from][a];
        double value = curvature > 0 ? Math.max(least, old + gradient / curvature) : old;
        for (int k = from; k < to; k++) {
            variances[k][a] = value;
        }
        return Math.abs(value - old) / variances[from][Variant.ERROR];
    }
}
