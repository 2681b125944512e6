package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Table;

/** The fitted weights. Its clusters are the structures of positive weight, heaviest first. */
record RankingFit(RankingProblem problem, Candidate candidate, Shapes shapes, Solution solution, boolean converged)
        implements Fit {
    /** Posteriors are too high in orderings with fewer genes than this: see docs/validation.md. */
    private static final int RARE = 10;

    private static final double MANY = 0.1;

    @Override
    public double logLikelihood() {
        return solution.logLikelihood();
    }

    @Override
    public int parameterCount() {
        return solution.columns().size() - 1 + problem.estimatedCount();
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
        Parameters own = problem.genes().areCounts()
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
                : Parameters.empty().with("alpha", shapes.alpha());
        return own.with("alpha0", shapes.alpha0())
                .with("nu0", shapes.nu0())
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
    }

    @Override
    public Memberships memberships() {
        return solution.memberships(problem.genes().count());
    }

    @Override
    public List<String> clusterNames() {
        return solution.columns().stream()
                .map(column -> problem.orderings().name(column.structure))
                .toList();
    }

    @Override
    public Findings findings() {
        List<String> names = clusterNames();
        int[] sizes = memberships().sizes();
        int commonest = IntStream.range(0, sizes.length)
                .reduce((best, k) -> sizes[k] > sizes[best] ? k : best)
                .orElseThrow();
        Findings findings = Findings.none()
                .withSentence(String.format(
                        Locale.ROOT,
                        "%,d %s into %,d of the %,d possible orderings; the commonest is %s, with %,d.",
                        problem.genes().count(),
                        problem.genes().count() == 1 ? "gene falls" : "genes fall",
                        Arrays.stream(sizes).filter(size -> size > 0).count(),
                        problem.orderings().count(),
                        names.get(commonest),
                        sizes[commonest]))
                .withSentence((problem.genes().areCounts()
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        "Replicates vary by %.1f%% (alpha = %.0f). ",
                                        100 / Math.sqrt(shapes.alpha()),
                                        shapes.alpha()))
                        + (optimalityGap().isPresent()
                                ? String.format(
                                        Locale.ROOT,
                                        "The log-likelihood is proven to be within %.2g of its maximum over all orderings.",
                                        solution.gap())
                                : "The weights are those stored."))
                .with(Table.of("structures", "Orderings and their weights", names.size())
                        .withCaption(
                                "Lowest mean first. The weight is the estimated share of all genes; 'genes' counts those for which the ordering is the likeliest.")
                        .texts("cluster", names::get)
                        .numbers("weight", solution.weights()::get)
                        .numbers("genes", k -> sizes[k]));
        double rare = Arrays.stream(sizes).filter(size -> size < RARE).sum()
                / (double) problem.genes().count();
        return problem.diagnostics()
                .addTo(
                        rare < MANY
                                ? findings
                                : findings.withWarning(String.format(
                                        Locale.ROOT,
                                        "%.0f%% of the genes are in orderings with fewer than %d genes. The weight of such an ordering comes from those same genes, so their probabilities are too high. Trust the larger clusters, or compare fewer groups.",
                                        100 * rare,
                                        RARE)),
                        shapes);
    }
}
