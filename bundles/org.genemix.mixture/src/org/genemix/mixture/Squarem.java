package org.genemix.mixture;

import org.genemix.api.FitContext;

/**
 * One run of EM, accelerated by squared extrapolation (Varadhan and Roland 2008, scheme S3). A cycle takes two steps,
 * jumps along them, takes a step from there, and keeps the result only if it is no worse.
 */
final class Squarem {
    private static final double STEP_GROWTH = 4;
    private static final int MOST_HALVINGS = 12;

    /** A fall of this size, relative to the log-likelihood, is rounding. */
    private static final double ROUNDING = 1e-12;

    /** Where the likelihood is no guide, a jump is kept unless it makes the next step this much longer, or falls this far. */
    private static final double RESIDUAL_GROWTH = 2;

    private static final double LARGEST_FALL = 1;

    /** Such an iteration can circle for ever. It is given up after this many cycles with no new high or shortest step. */
    private static final int PATIENCE = 60;

    /** At the default tolerance, a fixed point is one from which a step is shorter than 1e-4. */
    private static final double RESIDUAL_PER_TOLERANCE = 0.02;

    private final GenePass pass;
    private final Components components;
    private final boolean monotone;
    private final FitContext context;
    private GenePass.Iteration current;
    private double longestJump = 1;
    private int iterations;
    private boolean converged;

    Squarem(GenePass pass, Components components, boolean monotone, Point start, FitContext context) {
        this.pass = pass;
        this.components = components;
        this.monotone = monotone;
        this.context = context;
        current = pass.iterate(start);
        if (!Double.isFinite(current.logLikelihood())) {
            throw new ArithmeticException("the likelihood at the start is not a finite number");
        }
    }

    /** Iterates until convergence, collapse, or the end of the budget. */
    void run() {
        var convergence = new Convergence(context.tolerance(), current.logLikelihood());
        double highest = Double.NEGATIVE_INFINITY;
        double shortest = Double.POSITIVE_INFINITY;
        int idle = 0;
        while (!converged && hasBudget(1) && (monotone || idle < PATIENCE)) {
            cycle();
            idle = current.logLikelihood() > highest || residual(current) < shortest ? 0 : idle + 1;
            highest = Math.max(highest, current.logLikelihood());
            shortest = Math.min(shortest, residual(current));
            // Where the likelihood is no guide, it may also stand still at a turn of the path.
            converged = convergence.reachedAfter(current.logLikelihood())
                    && (monotone || residual(current) <= RESIDUAL_PER_TOLERANCE * context.tolerance());
            if (isDegenerate(current.from()) && isDegenerate(current.to())) {
                return;
            }
        }
    }

    private void cycle() {
        GenePass.Iteration first = current;
        current = advance(first);
        Point p0 = first.from();
        Point p1 = current.from();
        Point p2 = current.to();
        // α = |r| / |v|, with r = p1 − p0 and v = p2 − 2 p1 + p0
        double alpha = Math.min(longestJump, p1.distanceTo(p0) / Point.norm(1, p0, -2, p1, 1, p2));
        boolean kept = true;
        if (alpha > 1 && hasBudget(2)) {
            // p0 + 2α r + α² v
            kept = jump(Point.combine(
                    (1 - alpha) * (1 - alpha), p0, 2 * alpha * (1 - alpha), p1, alpha * alpha, p2, components));
        }
        if (!kept) {
            longestJump = Math.max(1, alpha / STEP_GROWTH);
        } else if (alpha >= longestJump) {
            longestJump *= STEP_GROWTH;
        }
        if (!(kept && alpha > 1) && hasBudget(1)) {
            current = advance(current);
        }
    }

    private boolean jump(Point target) {
        GenePass.Iteration landed = iterate(target);
        if (!Double.isFinite(landed.logLikelihood()) || isDegenerate(landed.to())) {
            return false;
        }
        GenePass.Iteration settled = iterate(landed.to());
        boolean kept = monotone
                ? settled.logLikelihood() >= current.logLikelihood()
                : settled.logLikelihood() >= current.logLikelihood() - LARGEST_FALL
                        && residual(settled) <= RESIDUAL_GROWTH * residual(current);
        if (kept) {
            current = settled;
        }
        return kept;
    }

    /** One plain step, halved for as long as it lowers a likelihood that it should raise. */
    private GenePass.Iteration advance(GenePass.Iteration from) {
        double least = monotone ? from.logLikelihood() - ROUNDING * Math.abs(from.logLikelihood()) : -Double.MAX_VALUE;
        Point target = from.to();
        for (int halving = 0; halving <= MOST_HALVINGS && hasBudget(1); halving++) {
            GenePass.Iteration next = iterate(target);
            if (next.logLikelihood() >= least) {
                return next;
            }
            target = Point.combine(0.5, from.from(), 0.5, target, 0, target, components);
        }
        return from;
    }

    private GenePass.Iteration iterate(Point point) {
        iterations++;
        return pass.iterate(point);
    }

    private boolean hasBudget(int steps) {
        return iterations + steps <= context.maxIterations();
    }

    private boolean isDegenerate(Point point) {
        return components.collapse(point.theta()).isPresent();
    }

    private static double residual(GenePass.Iteration iteration) {
        return iteration.to().distanceTo(iteration.from());
    }

    /** The last point whose likelihood is known. */
    Point point() {
        return current.from();
    }

    double logLikelihood() {
        return current.logLikelihood();
    }

    int iterations() {
        return iterations;
    }

    boolean converged() {
        return converged;
    }
}
