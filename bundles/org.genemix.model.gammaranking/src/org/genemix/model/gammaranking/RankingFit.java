package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/** The fitted weights, and the posteriors that are reported with them: as the model has them, and with each gene's ordering as it was decided. */
record RankingFit(
        RankingProblem problem,
        Candidate candidate,
        ReplicateSpread noise,
        Solution solution,
        Posteriors likeliest,
        Posteriors posteriors,
        boolean converged)
        implements Fit {
    @Override
    public double logLikelihood() {
        return solution.logLikelihood();
    }

    @Override
    public int parameterCount() {
        return solution.columns().size() - 1 + noise.parameterCount();
    }

    @Override
    public int iterations() {
        return solution.rounds();
    }

    @Override
    public OptionalDouble optimalityGap() {
        return Double.isNaN(solution.gap()) ? OptionalDouble.empty() : OptionalDouble.of(solution.gap());
    }

    @Override
    public Parameters parameters() {
        Dataset data = problem.data();
        double[] sizes = problem.sizes();
        Parameters libraries = problem.genes().areCounts()
                ? Parameters.empty()
                        .with(
                                "samples",
                                Arrays.stream(data.fileOrder())
                                        .mapToObj(data.matrix().samples()::get)
                                        .toList())
                        .with(
                                "librarySizes",
                                Arrays.stream(data.fileOrder())
                                        .mapToDouble(sample -> sizes[sample])
                                        .toArray())
                : Parameters.empty();
        Parameters fitted = noise.addTo(libraries)
                .with("groups", problem.orderings().groups())
                .with(
                        "ranks",
                        solution.columns().stream()
                                .map(column -> problem.orderings().ranks(column.structure))
                                .toArray(double[][]::new))
                .with(
                        "weights",
                        solution.weights().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
        return posteriors.heldOut().map(own -> own.addTo(fitted)).orElse(fitted);
    }

    @Override
    public Memberships memberships() {
        return posteriors.memberships();
    }

    @Override
    public List<String> clusterNames() {
        return posteriors.structures().stream().map(problem.orderings()::name).toList();
    }

    @Override
    public double assignmentLogProbability() {
        return likeliest.memberships().assignmentLogProbability();
    }

    @Override
    public Map<String, String> clusterTitles() {
        var titles = new LinkedHashMap<String, String>();
        posteriors
                .structures()
                .forEach(structure -> problem.orderings()
                        .title(structure)
                        .ifPresent(title -> titles.put(problem.orderings().name(structure), title)));
        return titles;
    }

    @Override
    public Optional<double[]> probabilities(String question, FitContext context) {
        Predicate<double[]> test = OrderingQuestion.parse(question, problem.data());
        return Optional.of(likeliest.probabilities(
                blocks -> test.test(problem.orderings().ranks(blocks)), problem.allStructures(), context));
    }

    @Override
    public Findings findings() {
        return new RankingFindings(this).findings();
    }
}
