package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;

/** The family on one data set. */
final class RankingProblem implements Problem {
    /** The proven distance from the optimum never exceeds this, whatever {@code --tolerance} allows. */
    private static final double LARGEST_GAP = 0.02;

    private final Dataset data;
    private final double[] sizes;
    private final Genes genes;
    private final Structures structures;
    private final Orderings orderings;
    private final Shapes given;
    private final boolean refine;

    RankingProblem(Dataset data, Options options) {
        this.data = data;
        Grouping groups = data.groups();
        requireGroupCount(data);
        boolean counts = options.get(GammaRanking.OBSERVATION).equals(GammaRanking.POISSON);
        if (options.isGiven(counts ? GammaRanking.ALPHA : GammaRanking.LIBRARY_SIZE)) {
            throw new InputException(
                    counts
                            ? "--alpha is the shape of intensities, and counts have none. Leave it out."
                            : "--library-size is for counts. Add --observation poisson, or leave it out.");
        }
        if (counts) {
            Values.requireCounts(data.matrix());
        } else {
            Values.requireIntensities(data.matrix(), options.get(GammaRanking.UNLOGGED));
        }
        sizes = counts
                ? options.find(GammaRanking.LIBRARY_SIZE)
                        .map(this::librarySizes)
                        .orElseGet(() -> data.sizeFactors().orElseGet(() -> SizeFactors.of(data.background())))
                : new double[0];
        genes = new Genes(data.matrix(), groups.canonical(), sizes);
        structures = new Structures(
                groups.size(),
                options.find(GammaRanking.NULL_STRUCTURE).map("include"::equals).orElse(!data.onlyChangingGenes()));
        orderings = new Orderings(groups, structures, counts);
        given = new Shapes(
                counts
                        ? 1
                        : options.find(GammaRanking.ALPHA)
                                .map(Integer::doubleValue)
                                .orElse(Double.NaN),
                options.find(GammaRanking.ALPHA0).map(Integer::doubleValue).orElse(Double.NaN),
                options.find(GammaRanking.NU0).orElse(Double.NaN));
        refine = options.get(GammaRanking.REFINE_SHAPES);
    }

    private static void requireGroupCount(Dataset data) {
        int count = data.groups().size();
        String hint = data.groupColumn().isEmpty() ? " Without --group each sample is a group." : "";
        if (count < 2) {
            throw new InputException(
                    "There is only one group, so there is nothing to order. Name a column with two or more, with --group.");
        }
        if (count > GammaRanking.MOST_GROUPS) {
            throw new InputException("Gamma ranking takes at most " + GammaRanking.MOST_GROUPS
                    + " groups, and there are " + count + "." + hint + " Choose some with --where "
                    + data.groupColumn().orElse("COLUMN") + "=A,B,C, or use a model that takes any number.");
        }
    }

    private double[] librarySizes(String column) {
        double[] values = data.sheet().numbers(column);
        IntStream.range(0, values.length)
                .filter(sample -> !(values[sample] > 0))
                .findFirst()
                .ifPresent(sample -> {
                    throw new InputException(
                            "--library-size: sample " + data.matrix().samples().get(sample) + " has " + values[sample]
                                    + " in column '" + column + "'. Library sizes must be positive.");
                });
        return values;
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(genes.areCounts() ? GammaRanking.POISSON : GammaRanking.GAMMA));
    }

    @Override
    public List<Integer> defaultClusters() {
        return List.of();
    }

    @Override
    public List<String> warnings() {
        return data.groups().hasReplicates() || !Double.isNaN(given.alpha())
                ? List.of()
                : List.of(
                        "There are no replicates, so the shape alpha is estimated from differences between groups alone, and is unreliable. Name the replicates with --group, or give --alpha.");
    }

    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        FitContext exact = context.withTolerance(Math.min(context.tolerance(), LARGEST_GAP));
        Supervisor supervisor = context.supervisor();
        Shapes estimate =
                ShapeEstimation.estimate(genes, structures, given, diagnostics().replicateShape(), supervisor);
        Shapes shapes = estimate.rounded();
        Solution solution = solve(shapes, exact);
        Shapes refined = refine ? new ShapeRefinement(genes, structures, solution, supervisor).from(shapes) : shapes;
        Solution last = refined.equals(shapes) ? solution : solve(refined, exact);
        return new RankingFit(this, candidate, refined, last, last.gap() <= exact.tolerance() * (1 + 1e-9));
    }

    private Solution solve(Shapes shapes, FitContext context) {
        return new GlobalFit(new Blocks(genes, shapes, context.supervisor()), structures, context).solve();
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        Supervisor supervisor = FitContext.standalone().supervisor();
        var shapes = new Shapes(
                genes.areCounts() ? 1 : parameters.number("alpha"),
                parameters.number("alpha0"),
                parameters.number("nu0"));
        var blocks = new Blocks(genes.areCounts() ? withStoredSizes(parameters) : genes, shapes, supervisor);
        var densities = new Densities(
                blocks,
                structures,
                GlobalFit.likeliest(blocks, structures, supervisor),
                GlobalFit.SLACK_SHARE * FitContext.DEFAULT_TOLERANCE,
                supervisor);
        List<Column> columns = Arrays.stream(parameters.matrix("ranks"))
                .map(ranks -> densities.column(orderings.structure(ranks)))
                .toList();
        var solver = new WeightSolver(columns, parameters.vector("weights"), genes.count(), supervisor);
        return new RankingFit(this, candidate, shapes, Solution.of(columns, solver, densities, Double.NaN, 0), false);
    }

    /** Library sizes are parameters too: they must not move when other genes join. */
    private Genes withStoredSizes(Parameters parameters) {
        List<String> samples = parameters.texts("samples");
        double[] stored = parameters.vector("librarySizes");
        return new Genes(
                data.matrix(),
                data.groups().canonical(),
                data.matrix().samples().stream()
                        .mapToDouble(sample -> stored[samples.indexOf(sample)])
                        .toArray());
    }

    Dataset data() {
        return data;
    }

    Genes genes() {
        return genes;
    }

    Orderings orderings() {
        return orderings;
    }

    /** The library sizes; empty for intensities. */
    double[] sizes() {
        return sizes.clone();
    }

    Diagnostics diagnostics() {
        return new Diagnostics(data.matrix(), data.groups().canonical(), sizes);
    }

    /** How many of the shared parameters were found from the data. */
    int estimatedCount() {
        int shapes = (int) DoubleStream.of(given.alpha(), given.alpha0())
                .filter(Double::isNaN)
                .count();
        return (refine ? (genes.areCounts() ? 1 : 2) : shapes) + (Double.isNaN(given.nu0()) ? 1 : 0);
    }
}
