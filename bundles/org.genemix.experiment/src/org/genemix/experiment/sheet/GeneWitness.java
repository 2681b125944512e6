package org.genemix.experiment.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.LinearModel;

/** Asks a sketch of the genes about columns. For one thread. */
final class GeneWitness {
    /** A curve along a measure is a cubic in its ranks. */
    private static final int POWERS = 3;
    /** Residuals are kept for so many models, the last that were used. */
    private static final int MOST_KEPT = 6;
    /** More columns than this, beside the largest factor, would take minutes to fit. */
    private static final int WIDEST = 400;

    /**
     * A crossing of columns; and added to it others, of which a measure is a straight line.
     */
    private record Model(List<SheetColumn> design, Set<SheetColumn> beside) {}

    private final List<double[]> genes;
    private final int samples;
    private final Map<Model, Residuals> residuals = new LinkedHashMap<>(MOST_KEPT, 1, true);
    private final Map<List<Model>, Evidence> answers = new HashMap<>();

    /** A missing cell counts as its gene's mean. */
    GeneWitness(ExpressionMatrix sketch) {
        samples = sketch.sampleCount();
        genes = IntStream.range(0, sketch.geneCount()).mapToObj(sketch::row).toList();
        genes.forEach(row -> Arrays.setAll(row, sample -> Double.isNaN(row[sample]) ? 0 : row[sample]));
    }

    int samples() {
        return samples;
    }

    /** A column's own effect. What is nested with it is not fitted beside it, since that would hide it. */
    Evidence effect(SheetColumn column, Collection<SheetColumn> design, Collection<SheetColumn> beside) {
        return ask(
                model(design, Layouts.those(beside, other -> !column.isNestedWith(other))),
                model(List.of(column), List.of()));
    }

    Evidence effect(SheetColumn column) {
        return effect(column, List.of(), List.of());
    }

    /** Whether the groups differ in their response to it. */
    Evidence interaction(SheetColumn column, Collection<SheetColumn> design, Collection<SheetColumn> beside) {
        return ask(model(design, Layouts.plus(beside, column)), model(Layouts.plus(design, column), List.of()));
    }

    /** What it explains as a batch or a straight line would. */
    Evidence nuisance(SheetColumn column, Collection<SheetColumn> design, Collection<SheetColumn> beside) {
        return ask(model(design, beside), model(List.of(), List.of(column)));
    }

    Evidence groups(Collection<SheetColumn> design) {
        return ask(model(List.of(), List.of()), model(design, List.of()));
    }

    /** The groups in which the genes follow the column, each group taken by itself. */
    List<Evidence> withinGroups(SheetColumn column, Collection<SheetColumn> design, Collection<SheetColumn> beside) {
        Factor groups = Layouts.cross(design, samples);
        Model base = model(design, Layouts.those(beside, other -> !column.isNestedWith(other)));
        return IntStream.range(0, groups.size())
                .mapToObj(group -> {
                    Parts parts = new Parts().add(base);
                    parts.factors.add(Factor.of(
                            samples, sample -> groups.levelOf(sample) == group ? column.factor.levelOf(sample) : -1));
                    return parts.isTooWide() ? Evidence.NONE : residuals(base).explainedBy(parts.model());
                })
                .toList();
    }

    /** Of a column that is constant within subjects. Each subject counts once, with its mean. */
    Evidence betweenSubjects(SheetColumn column, Factor subjects) {
        int[] firsts = subjects.firsts();
        int[] sizes = subjects.counts();
        List<double[]> means = genes.stream()
                .map(gene -> {
                    double[] own = new double[sizes.length];
                    for (int sample = 0; sample < samples; sample++) {
                        own[subjects.levelOf(sample)] += gene[sample] / sizes[subjects.levelOf(sample)];
                    }
                    return own;
                })
                .toList();
        return alone(means, Factor.of(sizes.length, subject -> column.factor.levelOf(firsts[subject])));
    }

    Evidence alone(Factor factor) {
        return alone(genes, factor);
    }

    private static Evidence alone(List<double[]> values, Factor factor) {
        Function<Factor, LinearModel> model = own -> new LinearModel(List.of(own), List.of(), Optional.empty());
        return new Residuals(values, model.apply(Factor.constant(factor.samples()))).explainedBy(model.apply(factor));
    }

    private static Model model(Collection<SheetColumn> design, Collection<SheetColumn> beside) {
        return new Model(List.copyOf(design), new LinkedHashSet<>(beside));
    }

    private Evidence ask(Model base, Model added) {
        return answers.computeIfAbsent(List.of(base, added), key -> {
            Parts both = new Parts().add(base).add(added);
            return both.isTooWide() ? Evidence.NONE : residuals(base).explainedBy(both.model());
        });
    }

    private Residuals residuals(Model model) {
        Residuals found = residuals.computeIfAbsent(
                model, key -> new Residuals(genes, new Parts().add(model).model()));
        if (residuals.size() > MOST_KEPT) {
            residuals.remove(residuals.keySet().iterator().next());
        }
        return found;
    }

    private final class Parts {
        private final List<Factor> factors = new ArrayList<>();
        private final List<double[]> columns = new ArrayList<>();

        Parts add(Model model) {
            Factor groups = Layouts.cross(Layouts.those(model.design(), column -> !column.isMeasure()), samples);
            factors.add(groups);
            model.design().stream().filter(SheetColumn::isMeasure).forEach(column -> addCurves(ranks(column), groups));
            for (SheetColumn column : model.beside()) {
                if (column.isMeasure()) {
                    double[] numbers = column.numbers();
                    double mean = Statistics.mean(numbers);
                    columns.add(Vectors.unit(Arrays.stream(numbers)
                            .map(number -> Double.isNaN(number) ? 0 : number - mean)
                            .toArray()));
                } else {
                    factors.add(column.factor);
                }
            }
            return this;
        }

        private void addCurves(double[] ranks, Factor groups) {
            for (int at = 0; at < POWERS * groups.size() && columns.size() <= WIDEST; at++) {
                int group = at / POWERS;
                int power = 1 + at % POWERS;
                columns.add(IntStream.range(0, samples)
                        .mapToDouble(sample -> groups.levelOf(sample) == group ? Math.pow(ranks[sample], power) : 0)
                        .toArray());
            }
        }

        boolean isTooWide() {
            IntSummaryStatistics sizes = factors.stream().mapToInt(Factor::size).summaryStatistics();
            return sizes.getSum() - sizes.getMax() + columns.size() > WIDEST;
        }

        LinearModel model() {
            return new LinearModel(factors, columns, Optional.empty());
        }
    }

    /** From −½ to ½. Ties take their mean rank, and blanks the lowest. */
    private double[] ranks(SheetColumn column) {
        double[] numbers = Arrays.stream(column.numbers())
                .map(number -> Double.isNaN(number) ? Double.NEGATIVE_INFINITY : number)
                .toArray();
        double[] sorted = Vectors.sorted(numbers);
        var ranks = new HashMap<Double, DoubleSummaryStatistics>();
        IntStream.range(0, samples)
                .forEach(at -> ranks.computeIfAbsent(sorted[at], number -> new DoubleSummaryStatistics())
                        .accept((at + 1.0) / samples - 0.5));
        return Arrays.stream(numbers)
                .map(number -> Objects.requireNonNull(ranks.get(number)).getAverage())
                .toArray();
    }
}
