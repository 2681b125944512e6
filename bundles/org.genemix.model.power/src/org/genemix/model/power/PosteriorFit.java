package org.genemix.model.power;

import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Supervisor;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/**
 * The pilot's posterior. As a clustering it calls each gene down, unchanged or up. The next experiment is simulated only when the
 * findings are asked for.
 *
 * @param stream the seed of that simulation
 */
record PosteriorFit(
        PosteriorProblem problem, Candidate candidate, PilotPosterior posterior, int stream, Supervisor supervisor)
        implements Fit {
    @Override
    public double logLikelihood() {
        return posterior.logLikelihood();
    }

    @Override
    public int parameterCount() {
        return posterior.parameterCount();
    }

    @Override
    public boolean converged() {
        return true;
    }

    @Override
    public int iterations() {
        return 1;
    }

    @Override
    public Parameters parameters() {
        return Parameters.empty()
                .with("groups", List.of(problem.name(0), problem.name(1)))
                .with("exponent", posterior.exponent())
                .with("stream", List.of(Integer.toString(stream)));
    }

    @Override
    public List<String> clusterNames() {
        return PowerFit.CALLS;
    }

    /** A gene is called while the expected share of wrong directions stays within the rate, and its own is at least four times in five right. */
    @Override
    public Memberships memberships() {
        double[] sure = IntStream.range(0, posterior.size())
                .mapToDouble(posterior::signProbability)
                .toArray();
        double[] rates = FalseDiscovery.ofPosteriors(sure);
        return Memberships.ofLabels(
                IntStream.range(0, sure.length)
                        .map(gene -> rates[gene] > problem.next().rate() || sure[gene] < 0.8
                                ? 1
                                : posterior.observedLog2FoldChange(gene) > 0 ? 2 : 0)
                        .toArray(),
                3);
    }

    @Override
    public Findings findings() {
        return new Discovery(
                        problem,
                        new Forecast(
                                problem,
                                posterior,
                                FitContext.standalone().withSeed(stream).withSupervisor(supervisor)))
                .findings();
    }
}
