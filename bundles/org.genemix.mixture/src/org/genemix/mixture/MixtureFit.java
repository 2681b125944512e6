package org.genemix.mixture;

import java.util.Arrays;
import java.util.Optional;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.Memberships;
import org.genemix.api.Supervisor;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/** A mixture that the engine has fitted. Its clusters are in order of weight, largest first. */
public final class MixtureFit implements Fit {
    static final String WEIGHTS = "weights";

    /** A cluster whose posteriors sum to less than this holds no gene. One gene may well be a cluster. */
    private static final double LEAST_SIZE = 0.5;

    record Outcome(double logLikelihood, boolean converged, int iterations) {}

    private final MixtureProblem problem;
    private final Candidate candidate;
    private final Components components;
    private final Point point;
    private final Outcome outcome;

    MixtureFit(MixtureProblem problem, Candidate candidate, Components components, Point point, Outcome outcome) {
        this.problem = problem;
        this.candidate = candidate;
        this.components = components;
        this.point = point;
        this.outcome = outcome;
    }

    /** The mixing weights. */
    public double[] weights() {
        return point.weights().clone();
    }

    /** The parameters of the {@link Components}. */
    public double[] theta() {
        return point.theta().clone();
    }

    /** Each gene's part of the log-likelihood, which shows where a further cluster is needed.
     *
     * @since 1.1 */
    public double[] geneLogLikelihoods(Supervisor supervisor) {
        return new GenePass(components, problem.genes(), candidate.clusters(), supervisor).logLikelihoods(point);
    }

    Point point() {
        return point;
    }

    @Override
    public Candidate candidate() {
        return candidate;
    }

    @Override
    public double logLikelihood() {
        return outcome.logLikelihood();
    }

    @Override
    public int parameterCount() {
        return candidate.clusters() - 1 + components.parameterCount();
    }

    @Override
    public boolean converged() {
        return outcome.converged();
    }

    @Override
    public int iterations() {
        return outcome.iterations();
    }

    @Override
    public Optional<String> collapse() {
        int smallest = candidate.clusters() - problem.fixedComponents() - 1;
        if (smallest >= 0 && point.weights()[smallest] * problem.genes() < LEAST_SIZE) {
            return Optional.of("a cluster is empty");
        }
        return components.collapse(point.theta());
    }

    @Override
    public Parameters parameters() {
        return components.describe(point.theta()).with(WEIGHTS, point.weights());
    }

    @Override
    public Memberships memberships() {
        return new GenePass(components, problem.genes(), candidate.clusters(), new Supervisor() {}).posteriors(point);
    }

    @Override
    public Findings findings() {
        return problem.findings(this);
    }

    @Override
    public Optional<Parameters> parametersInOrder(int[] clusters) {
        return Optional.of(components
                .describe(components.selectClusters(point.theta(), clusters))
                .with(
                        WEIGHTS,
                        Arrays.stream(clusters)
                                .mapToDouble(k -> point.weights()[k])
                                .toArray()));
    }
}
