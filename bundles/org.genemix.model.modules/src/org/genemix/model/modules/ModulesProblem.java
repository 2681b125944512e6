package org.genemix.model.modules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Explorer;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Parameters;

/** The family on one data set. */
final class ModulesProblem implements Problem, Explorer {
    /** A module is one sample's doing if more than this share of its score's variance is in that sample. */
    private static final double ONE_SAMPLE = 0.5;

    private final List<String> samples;
    private final Directions directions;

    /** Those from which the modules are learnt. */
    private final int[] distinct;

    ModulesProblem(Dataset data) {
        samples = data.matrix().samples();
        directions = new Directions(data);
        distinct = directions.distinct();
    }

    int distinctGenes() {
        return distinct.length;
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(ModulesFit.STRUCTURE));
    }

    @Override
    public boolean ignoresLevel() {
        return true;
    }

    @Override
    public boolean isOfCohort() {
        return true;
    }

    /** No gene is judged by a module that it has helped to make, so no one likelihood rises from round to round. */
    @Override
    public boolean maximizesLikelihood() {
        return false;
    }

    @Override
    public double[][] profiles() {
        return IntStream.range(0, directions.all().count())
                .mapToObj(directions::of)
                .toArray(double[][]::new);
    }

    @Override
    public Optional<Explorer> explorer() {
        return Optional.of(this);
    }

    @Override
    public boolean isRandom() {
        return false;
    }

    private Space space(Supervisor supervisor) {
        return Space.of(
                new Rows(distinct.length, row -> directions.of(distinct[row])), directions.samples(), supervisor);
    }

    @Override
    public List<Fit> explore(List<Integer> wanted, FitContext context) {
        Space space = space(context.supervisor());
        var search = new ModuleSearch(space, Seeds.of(space.genes, context.supervisor()), context);
        search.prune(wanted);
        return List.of(finish(search, true, context.supervisor()));
    }

    /** Every cluster of the start stays a module. */
    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        Memberships from;
        if (start instanceof Start.Partition partition) {
            from = partition.memberships();
        } else if (start instanceof Start.Earlier earlier) {
            from = earlier.fit().memberships();
        } else {
            throw new IllegalArgumentException("modules start from a partition or an earlier fit");
        }
        List<int[]> starts = IntStream.range(0, candidate.clusters())
                .mapToObj(module -> IntStream.range(0, distinct.length)
                        .filter(row -> from.label(distinct[row]) == module)
                        .toArray())
                .toList();
        return finish(new ModuleSearch(space(context.supervisor()), starts, context), false, context.supervisor());
    }

    private Fit finish(ModuleSearch search, boolean hidesPoor, Supervisor supervisor) {
        search.settle();
        Modules found = search.modules();
        Modules.Verdict verdict = found.judge(directions.all(), supervisor);
        int count = found.mixture().size();
        int[] sizes = verdict.memberships(IntStream.range(0, count).toArray()).sizes();
        List<Optional<String>> outliers =
                supervisor.map(List.of(verdict.probabilities()).subList(0, count), this::outlier);
        IntPredicate hidden = module -> hidesPoor
                && (sizes[module] < Worth.SMALLEST || outliers.get(module).isPresent());
        int[] order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(hidden::test).thenComparingInt(module -> -sizes[module]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new ModulesFit(
                new Modules(found.axes(), found.dimensions(), found.mixture().select(order)),
                verdict.memberships(Arrays.stream(order).filter(hidden.negate()).toArray()),
                verdict.logLikelihood(),
                Arrays.stream(order)
                        .filter(module -> hidden.test(module) && sizes[module] >= Worth.SMALLEST)
                        .mapToObj(outliers::get)
                        .flatMap(Optional::stream)
                        .distinct()
                        .toList(),
                search.rounds(),
                search.isFinished());
    }

    /** The sample that is most of the score of a module with these members, if any is. */
    private Optional<String> outlier(double[] probabilities) {
        double[] score = new double[samples.size()];
        for (int gene = 0; gene < probabilities.length; gene++) {
            if (probabilities[gene] >= Mixture.NEGLIGIBLE) {
                Vectors.add(score, probabilities[gene], directions.of(gene));
            }
        }
        Vectors.unit(score);
        return IntStream.range(0, score.length)
                .filter(sample -> score[sample] * score[sample] > ONE_SAMPLE)
                .mapToObj(samples::get)
                .findFirst();
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        return restore(candidate, parameters, new Supervisor() {});
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters, Supervisor supervisor) {
        Modules modules = Modules.read(parameters);
        Modules.Verdict verdict = modules.judge(directions.all(), supervisor);
        return new ModulesFit(
                modules,
                verdict.memberships(IntStream.range(0, candidate.clusters()).toArray()),
                verdict.logLikelihood(),
                parameters.texts(ModulesFit.OUTLIERS),
                0,
                true);
    }
}
