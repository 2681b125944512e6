package org.genemix.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.prepare.LoggedCopy;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;

/** Figures that show whether the samples are fit to be clustered. Counts and intensities are drawn on a log scale. */
public final class SampleFigures {
    private static final int MOST_GENES = 50_000;

    /** A figure, with the name of what is drawn nearest to a point of its first panel. */
    public record Named(Figure figure, BiFunction<Double, Double, String> nameAt) {}

    private final ExpressionMatrix matrix;
    private final ExpressionMatrix logged;
    private final String valueLabel;
    private final Grouping groups;
    private final boolean grouped;
    private final int[] order;
    private final Axis sampleAxis;

    public SampleFigures(Dataset data, String preparedLabel) {

        matrix = data.matrix();
        ValueScale scale = data.scale();
        int step = (matrix.geneCount() + MOST_GENES - 1) / MOST_GENES;
        ExpressionMatrix some = matrix.selectGenes(IntStream.range(0, matrix.geneCount())
                .filter(gene -> gene % step == 0)
                .toArray());
        // With no size factors, so that libraries of unequal depth show as they are.
        logged = scale == ValueScale.COUNTS
                ? some.withRows(gene -> Arrays.stream(some.row(gene))
                        .map(count -> Math.log1p(count) / Math.log(2))
                        .toArray())
                : LoggedCopy.of(data.withMatrix(some), scale);
        valueLabel = scale == ValueScale.LOGGED
                ? preparedLabel
                : scale == ValueScale.COUNTS ? "log2(count + 1)" : "log2 expression";
        groups = data.groups();
        grouped = groups.hasReplicates();
        order = IntStream.range(0, groups.size())
                .flatMap(level -> Arrays.stream(groups.members(level)))
                .toArray();
        sampleAxis = Axis.categories(
                "sample", Arrays.stream(order).mapToObj(matrix.samples()::get).toList());
    }

    private Style style(int sample) {
        return Style.series(grouped ? groups.levelOf(sample) : 0);
    }

    private String sampleAt(double x) {
        return sampleAxis.categories().get((int) Math.max(0, Math.min(order.length - 1, Math.round(x))));
    }

    public Named distributions() {
        var layers = new ArrayList<Layer>();
        for (int at = 0; at < order.length; at++) {
            double[] sorted = Vectors.sorted(Statistics.column(logged, order[at]));
            double[] quantiles = DoubleStream.of(0.01, 0.25, 0.5, 0.75, 0.99)
                    .map(share -> Vectors.quantile(sorted, share))
                    .toArray();
            double[] box = {at - 0.38, at + 0.38};
            Style style = style(order[at]);
            layers.add(Layer.line(style, new double[] {at, at}, new double[] {quantiles[0], quantiles[4]}));
            layers.add(Layer.band(
                    style, box, new double[] {quantiles[1], quantiles[1]}, new double[] {quantiles[3], quantiles[3]}));
            layers.add(Layer.line(style.strong(), box, new double[] {quantiles[2], quantiles[2]}));
        }
        return new Named(
                new Figure(
                        "distributions",
                        "Distributions",
                        "Each sample's median, middle half and middle 98%, coloured by group. Boxes at different heights call for normalising.",
                        List.of(new Panel("", sampleAxis, Axis.linear(valueLabel), layers))),
                (x, y) -> sampleAt(x));
    }

    /** Empty if the data have too few samples, or no gene that varies. */
    static Optional<Named> principalComponents(Dataset data, ExpressionMatrix logged) {
        Grouping groups = data.groups();
        boolean grouped = groups.hasReplicates();
        return PrincipalComponents.of(logged).map(components -> {
            double[] x = components.scores(0);
            double[] y = components.scores(1);
            List<int[]> sets = grouped
                    ? IntStream.range(0, groups.size())
                            .mapToObj(groups::members)
                            .toList()
                    : List.of(IntStream.range(0, x.length).toArray());
            List<Layer> layers = sets.stream()
                    .map(samples -> Layer.points(
                            Style.series(grouped ? groups.levelOf(samples[0]) : 0)
                                    .strong()
                                    .labelled(
                                            grouped && sets.size() <= 20
                                                    ? groups.levels().get(groups.levelOf(samples[0]))
                                                    : ""),
                            Arrays.stream(samples)
                                    .mapToDouble(sample -> x[sample])
                                    .toArray(),
                            Arrays.stream(samples)
                                    .mapToDouble(sample -> y[sample])
                                    .toArray()))
                    .toList();
            IntFunction<Axis> axis =
                    at -> Axis.linear("PC" + (at + 1) + " (" + Decimals.percent(components.share(at)) + ")");
            return new Named(
                    new Figure(
                            "pca",
                            "Principal components",
                            "The samples, from the " + Names.count(components.genes(), "most variable gene")
                                    + ". Replicates should lie together. ",
                            List.of(new Panel("", axis.apply(0), axis.apply(1), layers))),
                    (across, up) -> logged.samples()
                            .get(IntStream.range(0, x.length)
                                    .boxed()
                                    .min(Comparator.comparingDouble(
                                            sample -> Math.hypot(x[sample] - across, y[sample] - up)))
                                    .orElse(0)));
        });
    }

    /** Empty if no cell is missing. */
    public Optional<Named> missing() {
        double[] percents = Arrays.stream(order)
                .mapToDouble(sample -> 100.0
                        * Arrays.stream(Statistics.column(matrix, sample))
                                .filter(Double::isNaN)
                                .count()
                        / matrix.geneCount())
                .toArray();
        long genes = IntStream.range(0, matrix.geneCount())
                .filter(gene -> matrix.observed(gene) < order.length)
                .count();
        List<Layer> bars = IntStream.range(0, order.length)
                .mapToObj(at -> Layer.bars(style(order[at]), new double[] {at}, new double[] {percents[at]}, 0.8))
                .toList();
        return genes == 0
                ? Optional.empty()
                : Optional.of(new Named(
                        new Figure(
                                "missing",
                                "Missing cells",
                                Decimals.percent(Statistics.mean(percents) / 100) + " of all cells are missing, in "
                                        + Names.count(genes, "gene")
                                        + ". The models use the cells that are there, and fill in none.",
                                List.of(new Panel("", sampleAxis, Axis.linear("missing (% of genes)"), bars))),
                        (x, y) -> sampleAt(x)));
    }
}
