package org.genemix.model.gammaranking;

import java.util.List;
import java.util.Optional;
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
import org.genemix.api.data.RemovedBatches;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;

/** The family on one data set. */
final class RankingProblem implements Problem {
    /** The proven distance from the optimum never exceeds this, whatever {@code --tolerance} allows. */
    private static final double LARGEST_GAP = 0.02;

    /** The options of the paper's model, in which all genes share their shapes. */
    static final List<Option<?>> SHARED_SHAPES =
            List.of(GammaRanking.ALPHA, GammaRanking.ALPHA0, GammaRanking.NU0, GammaRanking.REFINE_SHAPES);

    private final Dataset data;
    private final Options options;
    private final double[] sizes;
    private final Genes genes;
    private final Structures structures;
    private final Orderings orderings;
    private final boolean perGene;
    private final boolean mayBeEqual;
    private final Optional<TestedCalls> calls;

    RankingProblem(Dataset data, Options options) {
        this.data = data;
        this.options = options;
        Grouping groups = data.groups();
        requireGroupCount(data);
        boolean counts = !options.get(GammaRanking.OBSERVATION).equals(GammaRanking.GAMMA);
        perGene = GammaRanking.isPerGene(options);
        requireMatchingOptions(counts);
        if (counts) {
            Values.requireCounts(data.matrix(), !perGene);
        } else {
            Values.requireIntensities(data.matrix(), options.get(GammaRanking.UNLOGGED));
        }
        sizes = counts
                ? options.find(GammaRanking.LIBRARY_SIZE)
                        .map(this::librarySizes)
                        .or(data::sizeFactors)
                        .orElseGet(() -> SizeFactors.of(data.background()))
                : new double[0];
        genes = new Genes(data.matrix(), groups.canonical(), sizes);
        mayBeEqual =
                options.find(GammaRanking.NULL_STRUCTURE).map("include"::equals).orElse(!data.onlyChangingGenes());
        calls = TestedCalls.of(data, options);
        structures = new Structures(groups.size(), mayBeEqual);
        orderings = new Orderings(groups, structures, counts);
    }

    private void requireMatchingOptions(boolean counts) {
        if (options.isGiven(counts ? GammaRanking.ALPHA : GammaRanking.LIBRARY_SIZE)) {
            throw new InputException(
                    counts
                            ? "--alpha is the shape of intensities, and counts have none. Leave it out."
                            : "--library-size is for counts. Add --observation negative-binomial, or leave it out.");
        }
        boolean poisson = options.get(GammaRanking.OBSERVATION).equals(GammaRanking.POISSON);
        if (counts
                && options.find(GammaRanking.DISPERSION)
                        .filter(kind -> kind.equals(GammaRanking.PER_GENE) == poisson)
                        .isPresent()) {
            throw new InputException(
                    "--dispersion is for intensities. Counts have a dispersion for each gene with --observation negative-binomial, and none with poisson.");
        }
        SHARED_SHAPES.stream()
                .filter(option -> perGene && options.isGiven(option))
                .findFirst()
                .ifPresent(option -> {
                    throw new InputException(
                            "--" + option.name()
                                    + " belongs to the shapes that all genes share, and here each gene has its own. Leave it out.");
                });
        int degrees = data.matrix().sampleCount()
                - data.groups().size()
                - data.removedBatches().map(RemovedBatches::degreesOfFreedom).orElse(0);
        if (degrees < 1 && (perGene || (data.removedBatches().isPresent() && !options.isGiven(GammaRanking.ALPHA)))) {
            throw new InputException("A gene's noise is learnt from replicates, and "
                    + (data.groups().hasReplicates()
                            ? "--remove-batch has used them all up. Leave that option out."
                            : "there are none. Name the column that says which samples are replicates, with --group."));
        }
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
        return List.of(Structure.of(options.get(GammaRanking.OBSERVATION)));
    }

    @Override
    public List<String> warnings() {
        return data.groups().hasReplicates() || genes.areCounts() || options.isGiven(GammaRanking.ALPHA)
                ? List.of()
                : List.of(
                        "There are no replicates, so the shape alpha is estimated from differences between groups alone, and is unreliable. Name the replicates with --group, or give --alpha.");
    }

    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        FitContext exact = context.withTolerance(Math.min(context.tolerance(), LARGEST_GAP));
        Supervisor supervisor = context.supervisor();
        ReplicateSpread noise = perGene ? new OwnDispersions(data, genes, sizes, supervisor) : sharedShapes(exact);
        var blocks = new Blocks(noise.conjugates(), supervisor);
        var global = new GlobalFit(blocks, structures, exact);
        Solution solution = global.solve();
        boolean heldOut = options.find(GammaRanking.WEIGHTS)
                .map(GammaRanking.HELD_OUT::equals)
                .orElse(perGene);
        Posteriors posteriors = heldOut
                ? new HeldOut(blocks, structures, global.densities(), solution, Optional.empty(), supervisor)
                        .posteriors(supervisor)
                : Posteriors.fitted(solution, genes.count());
        return new RankingFit(
                this,
                candidate,
                noise,
                solution,
                posteriors,
                decided(posteriors),
                solution.gap() <= exact.tolerance() * (1 + 1e-9));
    }

    private ReplicateSpread sharedShapes(FitContext context) {
        Supervisor supervisor = context.supervisor();
        var diagnostics = new Diagnostics(data.matrix(), data.groups().canonical(), sizes);
        // After batches were removed the replicates agree too well, and the likelihood would believe them.
        Optional<Double> afterBatches = data.removedBatches().map(removed -> {
            double degrees = data.matrix().sampleCount() - data.groups().size();
            return diagnostics.replicateShape()
                    * (1 - removed.degreesOfFreedom() / degrees)
                    / removed.varianceInflation();
        });
        var given = new Shapes(
                genes.areCounts()
                        ? 1
                        : options.find(GammaRanking.ALPHA)
                                .map(Integer::doubleValue)
                                .or(() -> afterBatches)
                                .orElse(Double.NaN),
                options.find(GammaRanking.ALPHA0).map(Integer::doubleValue).orElse(Double.NaN),
                options.find(GammaRanking.NU0).orElse(Double.NaN));
        Shapes shapes = ShapeEstimation.estimate(genes, structures, given, diagnostics.replicateShape(), supervisor)
                .rounded();
        if (options.get(GammaRanking.REFINE_SHAPES)) {
            Solution first =
                    new GlobalFit(new Blocks(genes.conjugates(shapes), supervisor), structures, context).solve();
            shapes = new ShapeRefinement(genes, structures, first, supervisor).from(shapes);
        }
        return new SharedShapes(genes, shapes, diagnostics, estimatedCount());
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        return restore(candidate, parameters, FitContext.standalone().supervisor());
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters, Supervisor supervisor) {
        // Library sizes are parameters too: they must not move when other genes join.
        double[] stored = genes.areCounts()
                ? data.matrix().samples().stream()
                        .mapToDouble(sample -> parameters
                                .vector("librarySizes")[
                                parameters.texts("samples").indexOf(sample)])
                        .toArray()
                : sizes;
        var own = new Genes(data.matrix(), data.groups().canonical(), stored);
        ReplicateSpread noise = perGene
                ? new OwnDispersions(data, own, stored, supervisor)
                : new SharedShapes(
                        own,
                        new Shapes(
                                genes.areCounts() ? 1 : parameters.number("alpha"),
                                parameters.number("alpha0"),
                                parameters.number("nu0")),
                        new Diagnostics(data.matrix(), data.groups().canonical(), stored),
                        estimatedCount());
        var blocks = new Blocks(noise.conjugates(), supervisor);
        var densities = new Densities(
                blocks,
                structures,
                GlobalFit.likeliest(blocks, structures, supervisor),
                GlobalFit.SLACK_SHARE * FitContext.DEFAULT_TOLERANCE,
                supervisor);
        List<Column> columns = supervisor.map(List.of(parameters.matrix("ranks")), ranks -> {
            supervisor.checkCancelled();
            return densities.column(orderings.structure(ranks));
        });
        Solution solution = Solution.of(
                columns,
                new WeightSolver(columns, parameters.vector("weights"), genes.count(), supervisor),
                densities,
                Double.NaN,
                0);
        Posteriors posteriors = HeldOut.isIn(parameters)
                ? new HeldOut(blocks, structures, densities, solution, Optional.of(parameters), supervisor)
                        .posteriors(supervisor)
                : Posteriors.fitted(solution, genes.count());
        return new RankingFit(this, candidate, noise, solution, posteriors, decided(posteriors), false);
    }

    private Posteriors decided(Posteriors likeliest) {
        return calls.map(test -> test.decide(likeliest, orderings, mayBeEqual)).orElse(likeliest);
    }

    Optional<TestedCalls> calls() {
        return calls;
    }

    Structures allStructures() {
        return structures;
    }

    Optional<Double> targetRate() {
        return options.find(GammaRanking.TARGET_FDR);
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

    /** How many of the shared parameters are found from the data. */
    private int estimatedCount() {
        boolean refine = options.get(GammaRanking.REFINE_SHAPES);
        return (!genes.areCounts() && (refine || !options.isGiven(GammaRanking.ALPHA)) ? 1 : 0)
                + (refine || !options.isGiven(GammaRanking.ALPHA0) ? 1 : 0)
                + (options.isGiven(GammaRanking.NU0) ? 0 : 1);
    }
}
