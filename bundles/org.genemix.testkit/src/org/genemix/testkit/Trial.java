package org.genemix.testkit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.Suitability;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;

/** A family with one data set and its options: something to pose, change a little, and pose again. */
record Trial(ClusteringModel model, Dataset data, Options options) {
    private static final int GENES = 240;
    private static final int CLUSTERS = 3;
    private static final double TOLERANCE = 1e-6;

    /** From the family's simulator if it has one; else three plain clusters in four groups, with a time and a trait. */
    static Trial standard(ClusteringModel model) {
        RandomGenerator random = FitContext.standalone().random(0);
        Optional<Simulator.Simulation> drawn = model.simulator()
                .map(simulator -> simulator.simulate(simulator.presets().get(0).name(), GENES, random));
        if (drawn.isPresent()) {
            ExpressionMatrix values = drawn.get().matrix();
            boolean toLog = model.takesAnyScale() && ValueScale.guess(values) != ValueScale.LOGGED;
            return of(
                    model,
                    Dataset.of(
                            toLog ? LazyFits.logs(values) : values, drawn.get().samples()),
                    drawn.get().fitArguments());
        }
        List<String> samples =
                IntStream.range(10, 22).mapToObj(number -> "s" + number).toList();
        IntFunction<List<String>> column = size -> IntStream.range(0, samples.size())
                .mapToObj(sample -> Integer.toString(sample / size))
                .toList();
        ValueScale scale = model.expectedScale(Options.defaults());
        double[][] rows = IntStream.range(0, GENES)
                .mapToObj(gene -> IntStream.range(0, samples.size())
                        .mapToDouble(sample -> 6
                                + 2 * Math.cos(2.1 * (gene % CLUSTERS) + Math.floorDiv(sample, 3))
                                + 0.3 * random.nextGaussian())
                        .map(value -> scale == ValueScale.LOGGED
                                ? value
                                : scale == ValueScale.COUNTS ? Math.rint(Math.pow(2, value)) : Math.pow(2, value))
                        .toArray())
                .toArray(double[][]::new);
        Dataset data = Dataset.of(
                        ExpressionMatrix.of(Simulator.geneNames(GENES), samples, rows),
                        SampleSheet.of(samples)
                                .with("group", column.apply(3))
                                .with("time", column.apply(3))
                                .with("score", column.apply(1)))
                .groupedBy("group")
                .timedBy("time");
        Suitability suitability = model.suitability(data);
        suitability.obstacle().ifPresent(reason -> {
            throw new AssertionError(model.id() + " has no simulator, and does not suit the kit's own data (" + reason
                    + "). Pass data of your own to ModelCheck.on.");
        });
        return of(model, data, suitability.arguments());
    }

    private static Trial of(ClusteringModel model, Dataset data, List<String> words) {
        Function<String, Optional<String>> value = name -> Optional.of(words.indexOf("--" + name))
                .filter(at -> at >= 0)
                .map(at -> at + 1 < words.size() ? words.get(at + 1) : "");
        Options options = Options.defaults();
        for (Option<?> option : model.options()) {
            Optional<String> given = value.apply(option.name());
            options = given.isEmpty()
                    ? options
                    : options.with(option, option.kind() == Option.Kind.FLAG ? "true" : given.get());
        }
        Dataset grouped = value.apply("group").map(data::groupedBy).orElse(data);
        return new Trial(model, value.apply("time").map(grouped::timedBy).orElse(grouped), options);
    }

    Trial with(ExpressionMatrix matrix) {
        return new Trial(model, data.withMatrix(matrix), options);
    }

    /** With some of the genes, and the others in the background. */
    Trial selecting(ExpressionMatrix some) {
        return new Trial(model, data.withBackground(data.background()).withMatrix(some), options);
    }

    /** Without the genes that the family cannot use, and with complete genes first, as the product passes them. */
    Trial usable() {
        ExpressionMatrix matrix = data.matrix();
        Set<Integer> unusable = model.unusableGenes(fitted(), options).keySet();
        return with(matrix.selectGenes(IntStream.range(0, matrix.geneCount())
                .filter(gene -> !unusable.contains(gene) && matrix.observed(gene) > 0)
                .boxed()
                .sorted(Comparator.comparing(gene -> matrix.observed(gene) < matrix.sampleCount()))
                .mapToInt(Integer::intValue)
                .toArray()));
    }

    Problem pose() {
        return model.pose(fitted(), options);
    }

    private Dataset fitted() {
        return new LazyFits(data, model.expectedScale(options)).attached();
    }

    /** The family's last structure, which is commonly its most general. */
    Fit fit(Supervisor supervisor) {
        Problem problem = pose();
        boolean searched =
                model.searchesClusters() && !problem.defaultClusters().isEmpty();
        var candidate = new Candidate(
                problem.structures().get(problem.structures().size() - 1).name(),
                searched ? CLUSTERS : Candidate.NOT_SEARCHED);
        return problem.fit(
                candidate,
                searched ? new Start.Partition(slices(problem.profiles())) : new Start.None(),
                FitContext.standalone().withTolerance(TOLERANCE).withSupervisor(supervisor));
    }

    Fit fit() {
        return fit(new Supervisor() {});
    }

    /** Equal slices by the distance from the gene with the first name, so that no order of genes or samples matters. */
    private Memberships slices(double[][] profiles) {
        List<String> names = data.matrix().genes();
        double[] first = profiles[names.indexOf(Collections.min(names))];
        List<Integer> ranked = IntStream.range(0, profiles.length)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> IntStream.range(0, first.length)
                        .mapToDouble(at -> Math.pow(profiles[gene][at] - first[at], 2))
                        .sum()))
                .toList();
        int[] labels = new int[profiles.length];
        IntStream.range(0, labels.length).forEach(rank -> labels[ranked.get(rank)] = rank * CLUSTERS / labels.length);
        return Memberships.ofLabels(labels, CLUSTERS);
    }
}
