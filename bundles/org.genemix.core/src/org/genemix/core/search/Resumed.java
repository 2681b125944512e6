package org.genemix.core.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/** A fit that was restored from its parameters, with the history that parameters do not hold. */
record Resumed(Fit fit, boolean converged, int iterations) implements Fit {
    /** The start as the family knows it. */
    static Start unwrapped(Start start) {
        return start instanceof Start.Earlier earlier && earlier.fit() instanceof Resumed resumed
                ? new Start.Earlier(resumed.fit())
                : start;
    }

    /** A fit that went on from this start, with the iterations before the restoring counted in. */
    static Fit continuing(Start start, Fit fit) {
        return start instanceof Start.Earlier earlier
                        && earlier.fit() instanceof Resumed resumed
                        && resumed.candidate().equals(fit.candidate())
                ? new Resumed(
                        fit,
                        fit.converged(),
                        resumed.iterations() - resumed.fit().iterations() + fit.iterations())
                : fit;
    }

    @Override
    public Candidate candidate() {
        return fit.candidate();
    }

    @Override
    public double logLikelihood() {
        return fit.logLikelihood();
    }

    @Override
    public int parameterCount() {
        return fit.parameterCount();
    }

    @Override
    public Optional<String> collapse() {
        return fit.collapse();
    }

    @Override
    public OptionalDouble optimalityGap() {
        return fit.optimalityGap();
    }

    @Override
    public Parameters parameters() {
        return fit.parameters();
    }

    @Override
    public Optional<Parameters> parametersInOrder(int[] clusters) {
        return fit.parametersInOrder(clusters);
    }

    @Override
    public Memberships memberships() {
        return fit.memberships();
    }

    @Override
    public double assignmentLogProbability() {
        return fit.assignmentLogProbability();
    }

    @Override
    public List<String> clusterNames() {
        return fit.clusterNames();
    }

    @Override
    public Map<String, String> clusterTitles() {
        return fit.clusterTitles();
    }

    @Override
    public Optional<int[]> subclusters(FitContext context) {
        return fit.subclusters(context);
    }

    @Override
    public Optional<double[]> probabilities(String question, FitContext context) {
        return fit.probabilities(question, context);
    }

    @Override
    public int mostIndependentGenes() {
        return fit.mostIndependentGenes();
    }

    @Override
    public Findings findings() {
        return fit.findings();
    }
}
