package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.Explorer;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.FitSummary;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;

/** The family on one data set. */
final class ShapeProblem implements Problem {
    static final String STRUCTURE = "cauchy";

    /** So many changing genes hold several of any cluster that the criterion could accept. */
    private static final int SAMPLED_GENES = 3000;

    /** Shapes that have come to correlate by this much too much seldom part again. */
    private static final double HOPELESSLY_ALIKE = 0.005;

    private final Dataset data;
    private final double distinct;
    private final int mostShapes;
    private final Optional<Integer> fewestOnIsland;
    private final boolean byTest;
    private final boolean dividesByCorrelation;
    private final Mixture mixture;

    ShapeProblem(Dataset data, Options options) {
        this.data = data;
        distinct = options.get(ShapeModel.DISTINCT);
        mostShapes = options.find(ShapeModel.MOST_CLUSTERS).orElse(ShapeModel.USUALLY_MOST);
        byTest = options.find(ShapeModel.CALLS).equals(Optional.of(ShapeModel.TEST));
        dividesByCorrelation = options.find(ShapeModel.SUBCLUSTERS).equals(Optional.of(ShapeModel.NEAREST));
        fewestOnIsland = options.find(ShapeModel.SMALL_CLUSTERS);
        mixture = new Mixture(Profiles.of(data));
    }

    Dataset data() {
        return data;
    }

    Profiles genes() {
        return mixture.members();
    }

    boolean dividesByCorrelation() {
        return dividesByCorrelation;
    }

    int mostShapes() {
        return mostShapes;
    }

    double[][] probabilities(Answer answer) {
        return answer.probabilities(genes(), byTest);
    }

    @Override
    public List<Structure> structures() {
        return mixture.structures();
    }

    @Override
    public boolean ignoresLevel() {
        return true;
    }

    @Override
    public double[][] profiles() {
        return genes().genes.stream()
                .map(gene -> Arrays.stream(gene.values)
                        .map(value -> value * gene.reliability)
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public List<String> warnings() {
        return genes().areTested()
                ? List.of()
                : List.of(
                        "There are no replicates to show the noise, so no gene can be called flat, and a noisy gene's profile counts as much as a clear one's. Name any replicates with --group.");
    }

    @Override
    public Optional<Explorer> explorer() {
        return Optional.of(this::explore);
    }

    private List<Fit> explore(List<Integer> wanted, FitContext context) {
        var walk = new ShapeCountSearch(mixture, SAMPLED_GENES, context);
        List<Mixture.Fitted> visited = walk.onAllGenes(
                wanted.isEmpty()
                        ? walk.aroundBest(distinct, mostShapes)
                        : walk.through(Collections.min(wanted), Collections.max(wanted)));
        var offers = new HashMap<Mixture.Fitted, List<ShapeFit>>();
        var order = new ArrayList<>(visited);
        var converged = new HashSet<Mixture.Fitted>();
        // Running on can make two shapes too alike, or a component diffuse; then the next best has its turn.
        while (true) {
            List<ShapeFit> fits = bestOfEachSize(
                    order.stream()
                            .flatMap(fitted -> offers.computeIfAbsent(fitted, own -> offers(own, wanted)).stream()),
                    context);
            ShapeFit leader = Collections.min(fits, Comparator.comparingDouble(fit -> score(fit, context)));
            Mixture.Fitted best = leader.fitted();
            if (converged.contains(best)) {
                ShapeFit whole = wanted.isEmpty() ? withIslands(leader, context) : leader;
                // A fit that would win by absorbing an island is not offered.
                return Stream.concat(
                                Stream.of(whole),
                                fits.stream()
                                        .filter(fit -> !fit.candidate().equals(whole.candidate())
                                                && score(fit, context) >= score(whole, context)))
                        .sorted(Comparator.comparingInt(fit -> fit.candidate().clusters()))
                        .<Fit>map(fit -> byTest ? fit.bySize() : fit)
                        .toList();
            }
            Mixture.Fitted finished = converge(best.shapes(), wanted.isEmpty() ? distinct : 1, context);
            order.set(order.indexOf(best), finished);
            converged.add(finished);
            if (wanted.isEmpty()
                    && finished.shapes().likeness() <= distinct
                    && finished.shapes().size() < mostShapes) {
                walk.beyondTheSample(finished).ifPresent(order::add);
            }
        }
    }

    /** With a cluster for each island that stays distinct, and earns its parameters on all genes. */
    private ShapeFit withIslands(ShapeFit fit, FitContext context) {
        int count = genes().count();
        return fewestOnIsland
                .filter(any -> fit.fitted().shapes().size() < mostShapes
                        && fit.candidate().clusters() > 0)
                .flatMap(fewest -> Islands.added(genes(), fit.fitted().shapes(), distinct, fewest))
                .map(shapes -> converge(shapes, distinct, context))
                .stream()
                .flatMap(fitted -> offers(fitted, List.of()).stream())
                .filter(more -> more.candidate().clusters() > fit.candidate().clusters()
                        && 2 * (more.logLikelihood() - fit.logLikelihood())
                                > (more.parameterCount() - fit.parameterCount()) * Math.log(count))
                .findFirst()
                .map(more -> withIslands(more, context))
                .orElse(fit);
    }

    /** Runs a fit to its end, or on many genes until two of its shapes clearly correlate by more than this. */
    private Mixture.Fitted converge(Shapes start, double mostAlike, FitContext context) {
        // The tolerance holds for the likelihood as the criterion weighs it.
        FitContext weighed = context.withTolerance(
                context.tolerance() * Math.max(1, (double) genes().count() / Mixture.INDEPENDENT_GENES));
        return new Mixture(genes(), genes().count() > SAMPLED_GENES ? mostAlike + HOPELESSLY_ALIKE : 1)
                .run(start, weighed);
    }

    /** The ways in which a mixture may be reported. A number of clusters that the user insists on may need its diffuse components too. */
    private List<ShapeFit> offers(Mixture.Fitted fitted, List<Integer> wanted) {
        if (wanted.isEmpty() && fitted.shapes().likeness() > distinct) {
            return List.of();
        }
        ReportedComponents own = ReportedComponents.of(genes(), fitted, false);
        return Stream.concat(
                        Stream.of(own),
                        own.clusters().size() < fitted.shapes().size()
                                        && wanted.contains(fitted.shapes().size())
                                ? Stream.of(ReportedComponents.of(genes(), fitted, true))
                                : Stream.empty())
                .filter(roles ->
                        wanted.isEmpty() || wanted.contains(roles.clusters().size()))
                .map(roles -> new ShapeFit(this, fitted, roles))
                .toList();
    }

    private List<ShapeFit> bestOfEachSize(Stream<ShapeFit> fits, FitContext context) {
        return List.copyOf(fits.collect(Collectors.toMap(
                        fit -> fit.candidate().clusters(),
                        Function.identity(),
                        BinaryOperator.minBy(Comparator.comparingDouble(fit -> score(fit, context))),
                        TreeMap::new))
                .values());
    }

    private double score(Fit fit, FitContext context) {
        return context.criterion().score(FitSummary.of(fit, genes().count()));
    }

    /** From a partition or an earlier fit, with every component a cluster. */
    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        Shapes from;
        if (start instanceof Start.Partition partition) {
            from = mixture.of(partition.memberships());
        } else if (start instanceof Start.Earlier earlier) {
            from = StoredShapes.read(earlier.fit().parameters(), data).shapes();
        } else {
            throw new IllegalArgumentException("a mixture starts from a partition or an earlier fit");
        }
        Mixture.Fitted fitted = mixture.run(from, context);
        return new ShapeFit(this, fitted, ReportedComponents.of(genes(), fitted, true));
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        return new ShapeFit(this, Answer.restore(parameters, data, mixture), Vote.restore(parameters, data, mixture));
    }
}
