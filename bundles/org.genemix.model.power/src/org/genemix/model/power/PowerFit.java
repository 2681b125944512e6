package org.genemix.model.power;

import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/**
 * The fitted null distribution. As a clustering it calls each gene down, unchanged or up, with no posteriors.
 *
 * @param nullFit the normal mixture, whose likelihood is the one reported
 * @param tried all the mixtures that were compared
 */
record PowerFit(
        PowerProblem problem, Candidate candidate, Scores scores, Fit nullFit, List<Fit> tried, FitContext context)
        implements Fit {
    static final List<String> CALLS = List.of("down", "unchanged", "up");

    @Override
    public double logLikelihood() {
        return nullFit.logLikelihood();
    }

    @Override
    public int parameterCount() {
        return nullFit.parameterCount();
    }

    @Override
    public boolean converged() {
        return nullFit.converged();
    }

    @Override
    public int iterations() {
        return nullFit.iterations();
    }

    @Override
    public double assignmentLogProbability() {
        return nullFit.assignmentLogProbability();
    }

    NormalMixture nullDistribution() {
        return NormalMixture.of(nullFit.parameters());
    }

    double cutoff() {
        return nullDistribution().cutoff(problem.question().rate());
    }

    @Override
    public Parameters parameters() {
        return nullFit.parameters()
                .with("groups", List.of(problem.pilot().name(0), problem.pilot().name(1)))
                .with("replicates", problem.pilot().replicates())
                .with("type1Error", problem.question().rate())
                .with("cutoff", cutoff());
    }

    @Override
    public List<String> clusterNames() {
        return CALLS;
    }

    @Override
    public Memberships memberships() {
        double cutoff = cutoff();
        return Memberships.ofLabels(
                IntStream.range(0, scores.genes())
                        .map(gene -> scores.score(gene) < -cutoff ? 0 : scores.score(gene) > cutoff ? 2 : 1)
                        .toArray(),
                3);
    }

    @Override
    public Findings findings() {
        return new PowerFindings(this).findings();
    }
}
