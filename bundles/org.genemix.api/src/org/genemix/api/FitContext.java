package org.genemix.api;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** What one fit may spend, and how it stays in touch with its caller. Immutable; the {@code with} methods copy. */
public final class FitContext {
    /** In log-likelihood units. */
    public static final double DEFAULT_TOLERANCE = 0.005;

    public static final int DEFAULT_MAX_ITERATIONS = 10_000;

    private final int maxIterations;
    private final double tolerance;
    private final long seed;
    private final Criterion criterion;
    private final Supervisor supervisor;

    private FitContext(int maxIterations, double tolerance, long seed, Criterion criterion, Supervisor supervisor) {
        this.maxIterations = maxIterations;
        this.tolerance = tolerance;
        this.seed = seed;
        this.criterion = criterion;
        this.supervisor = supervisor;
    }

    /** For fitting outside the product, as in a test: one thread, never cancelled, judged by BIC. */
    public static FitContext standalone() {
        Criterion bic = fit -> -2 * fit.logLikelihood() + fit.parameterCount() * Math.log(fit.genes());
        return new FitContext(DEFAULT_MAX_ITERATIONS, DEFAULT_TOLERANCE, 1, bic, new Supervisor() {});
    }

    public FitContext withMaxIterations(int limit) {
        return new FitContext(limit, tolerance, seed, criterion, supervisor);
    }

    public FitContext withTolerance(double distance) {
        return new FitContext(maxIterations, distance, seed, criterion, supervisor);
    }

    public FitContext withSeed(long value) {
        return new FitContext(maxIterations, tolerance, value, criterion, supervisor);
    }

    public FitContext withCriterion(Criterion chosen) {
        return new FitContext(maxIterations, tolerance, seed, chosen, supervisor);
    }

    public FitContext withSupervisor(Supervisor caller) {
        return new FitContext(maxIterations, tolerance, seed, criterion, caller);
    }

    /** The iteration budget. With 0, a fit only evaluates its start. */
    public int maxIterations() {
        return maxIterations;
    }

    /** How close a fit must come to the log-likelihood that it is heading for. */
    public double tolerance() {
        return tolerance;
    }

    /** The user's criterion, for a family that makes a choice of its own inside a fit. */
    public Criterion criterion() {
        return criterion;
    }

    /** Threads, progress and cancellation. */
    public Supervisor supervisor() {
        return supervisor;
    }

    /** A new random stream that depends on nothing but the seed and this number. */
    public RandomGenerator random(long stream) {
        return new SplittableRandom(derivedSeed(stream));
    }

    /** A context whose streams are independent of this one's, and of those derived with other numbers. */
    public FitContext derive(long part) {
        return withSeed(derivedSeed(~part));
    }

    private long derivedSeed(long part) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ part).nextLong();
    }
}
