package org.genemix.api;

import java.util.function.DoubleSupplier;

/** What a {@link Criterion} knows of a fit. */
public final class FitSummary {
    private final double logLikelihood;
    private final int parameterCount;
    private final int genes;
    private final DoubleSupplier assignmentLogProbability;

    private FitSummary(double logLikelihood, int parameterCount, int genes, DoubleSupplier assignmentLogProbability) {
        this.logLikelihood = logLikelihood;
        this.parameterCount = parameterCount;
        this.genes = genes;
        this.assignmentLogProbability = assignmentLogProbability;
    }

    /** Summarises a fit to this many genes, or to its {@link Fit#mostIndependentGenes()} if those are fewer. */
    public static FitSummary of(Fit fit, int genes) {
        int judged = Math.min(genes, fit.mostIndependentGenes());
        double share = judged == genes ? 1 : (double) judged / genes;
        return new FitSummary(
                share * fit.logLikelihood(),
                fit.parameterCount(),
                judged,
                () -> share * fit.assignmentLogProbability());
    }

    /** From plain numbers, as in the test of a criterion. */
    public static FitSummary of(double logLikelihood, int parameterCount, int genes, double assignmentLogProbability) {
        return new FitSummary(logLikelihood, parameterCount, genes, () -> assignmentLogProbability);
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    public int parameterCount() {
        return parameterCount;
    }

    public int genes() {
        return genes;
    }

    /** The sum over genes of ln(largest posterior). It may cost a pass over the data. */
    public double assignmentLogProbability() {
        return assignmentLogProbability.getAsDouble();
    }
}
