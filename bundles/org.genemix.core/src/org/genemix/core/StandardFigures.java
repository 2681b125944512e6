package org.genemix.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.core.prepare.LoggedCopy;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.prepare.Sample;
import org.genemix.core.prepare.Scaling;
import org.genemix.internal.text.Names;

/** The figures that every family gets, drawn from the data and the assignments alone. */
final class StandardFigures {
    private static final int MOST_PANELS = 60;
    private static final int GENES_DRAWN = 12;
    private static final int MOST_ROWS = 500;
    private static final int MOST_COLUMNS = 400;

    private final Dataset data;
    private final ExpressionMatrix values;
    private final String valueLabel;
    private final Optional<String> axisColumn;
    private final List<String> names;

    /** The genes of each cluster that has any, surest first, by cluster number. */
    private final SortedMap<Integer, List<Integer>> members = new TreeMap<>();

    StandardFigures(
            Preparation preparation, Problem problem, ValueScale scale, Memberships memberships, List<String> names) {
        data = preparation.dataset();
        this.names = names;
        boolean unlogged = scale != ValueScale.LOGGED;
        // A family with no K to search sorts genes by pattern, whatever their level.
        boolean centred = unlogged || problem.defaultClusters().isEmpty();
        ExpressionMatrix logged = unlogged ? LoggedCopy.of(data.matrix(), scale) : data.matrix();
        values = centred ? Scaling.centered(logged) : logged;
        valueLabel = (unlogged ? "log2 expression" : preparation.valueLabel()) + (centred ? ", centred" : "");
        axisColumn = problem.axisColumn().or(data::timeColumn);
        IntStream.range(0, memberships.genes())
                .filter(gene -> memberships.label(gene) != Memberships.NONE)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> -memberships.weight(memberships.label(gene), gene)))
                .forEachOrdered(gene -> members.computeIfAbsent(memberships.label(gene), cluster -> new ArrayList<>())
                        .add(gene));
    }

    /** Groups of samples in the order in which they are drawn, and where. */
    private record Positions(Grouping groups, List<Integer> levels, List<Double> places, Axis axis) {
        Positions(Grouping groups, int[] order, double[] x, Axis axis) {
            this(
                    groups,
                    Arrays.stream(order).boxed().toList(),
                    Arrays.stream(x).boxed().toList(),
                    axis);
        }

        double[] x() {
            return places.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    private Positions positions() {
        Grouping groups =
                data.groupColumn().isPresent() || axisColumn.isEmpty() ? data.groups() : data.groups(axisColumn.get());
        int[] levels = IntStream.range(0, groups.size()).toArray();
        if (axisColumn.isPresent()) {
            double[] times = data.sheet().numbers(axisColumn.get());
            double[] x = Arrays.stream(levels)
                    .mapToDouble(level -> times[groups.members(level)[0]])
                    .toArray();
            boolean oneEach =
                    IntStream.range(0, times.length).allMatch(sample -> times[sample] == x[groups.levelOf(sample)]);
            if (oneEach && Arrays.stream(x).distinct().count() == x.length) {
                int[] order = Arrays.stream(levels)
                        .boxed()
                        .sorted(Comparator.comparingDouble(level -> x[level]))
                        .mapToInt(Integer::intValue)
                        .toArray();
                return new Positions(
                        groups,
                        order,
                        Arrays.stream(x).sorted().toArray(),
                        Axis.linear(data.sheet().label(axisColumn.get())));
            }
        }
        return new Positions(
                groups,
                levels,
                Arrays.stream(levels).asDoubleStream().toArray(),
                Axis.categories(data.groupColumn().orElse("sample"), groups.levels()));
    }

    Optional<Figure> profiles() {
        Positions positions = positions();
        List<Panel> panels = members.entrySet().stream()
                .sorted(Comparator.comparingInt(cluster -> -cluster.getValue().size()))
                .limit(MOST_PANELS)
                .sorted(Map.Entry.comparingByKey())
                .map(cluster -> profile(cluster.getKey(), cluster.getValue(), positions))
                .toList();
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "profiles",
                        "Cluster profiles",
                        "The line is the mean of a cluster's genes, the band holds the middle 80% of them, and the thin lines are some of them."
                                + (members.size() > MOST_PANELS
                                        ? " Only the " + MOST_PANELS + " largest clusters are shown."
                                        : ""),
                        panels));
    }

    private Panel profile(int cluster, List<Integer> genes, Positions positions) {
        List<double[]> profiles = genes.stream()
                .map(gene -> positions.groups().means(values, gene))
                .map(means -> positions.levels().stream()
                        .mapToDouble(level -> means[level])
                        .toArray())
                .toList();
        List<double[]> columns = IntStream.range(0, positions.x().length)
                .mapToObj(at ->
                        profiles.stream().mapToDouble(profile -> profile[at]).toArray())
                .toList();
        Style style = Style.of(cluster);
        var layers = new ArrayList<Layer>();
        List<double[]> sorted = columns.stream().map(Sample::sorted).toList();
        layers.add(Layer.band(
                style,
                positions.x(),
                sorted.stream()
                        .mapToDouble(column -> Sample.quantile(column, 0.1))
                        .toArray(),
                sorted.stream()
                        .mapToDouble(column -> Sample.quantile(column, 0.9))
                        .toArray()));
        int drawn = positions.x().length > MOST_COLUMNS ? 0 : Math.min(GENES_DRAWN, genes.size());
        IntStream.range(0, drawn)
                .forEach(index -> layers.add(
                        Layer.line(style.faint(), positions.x(), profiles.get(index * genes.size() / drawn))));
        layers.add(Layer.line(
                style.strong(),
                positions.x(),
                columns.stream().mapToDouble(Sample::mean).toArray()));
        String name = names.get(cluster);
        return new Panel(
                (name.matches("\\d+") ? "Cluster " : "") + name + " (" + Names.count(genes.size(), "gene") + ")",
                positions.axis(),
                Axis.linear(valueLabel),
                layers);
    }

    Optional<Figure> heatMap() {
        Positions positions = positions();
        int[] samples = positions.levels().stream()
                .flatMapToInt(level -> Arrays.stream(positions.groups().members(level)))
                .toArray();
        int perRow = (values.geneCount() + MOST_ROWS - 1) / MOST_ROWS;
        int perColumn = (samples.length + MOST_COLUMNS - 1) / MOST_COLUMNS;
        // Colours run both ways from zero, so values that lie all on one side are shown around each gene's mean.
        double[] levels = Sample.sorted(IntStream.range(0, values.geneCount())
                .mapToObj(values::row)
                .flatMapToDouble(row -> Arrays.stream(row).limit(8))
                .toArray());
        boolean oneSided = Sample.quantile(levels, 0.1) > 0 || Sample.quantile(levels, 0.9) < 0;
        var rows = new ArrayList<double[]>();
        var groups = new ArrayList<Layer.RowGroup>();
        members.forEach((cluster, genes) -> {
            int count = (genes.size() + perRow - 1) / perRow;
            IntStream.range(0, count)
                    .forEach(row -> rows.add(row(
                            genes.subList(row * genes.size() / count, (row + 1) * genes.size() / count),
                            samples,
                            perColumn,
                            oneSided)));
            groups.add(new Layer.RowGroup(names.get(cluster), cluster, count));
        });
        double limit = Sample.quantile(
                Sample.sorted(rows.stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .toArray()),
                0.98);
        List<String> columns = IntStream.range(0, samples.length)
                .filter(at -> at % perColumn == 0)
                .mapToObj(at -> values.samples().get(samples[at]))
                .toList();
        Layer map = Layer.heatMap(
                valueLabel + (oneSided ? ", centred" : ""),
                rows.toArray(double[][]::new),
                groups,
                limit > 0 ? limit : 1);
        String caption = "Genes by cluster, the surest first. Grey cells are missing."
                + (oneSided ? " Each gene is shown relative to its own mean." : "")
                + (perRow > 1 ? " A row is the mean of up to " + perRow + " genes." : "")
                + (perColumn > 1 ? " A column is the mean of up to " + perColumn + " samples." : "");
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "heatmap",
                        "Heat map",
                        caption,
                        List.of(new Panel(
                                "", Axis.categories("sample", columns), Axis.linear("cluster"), List.of(map)))));
    }

    private double[] row(List<Integer> genes, int[] samples, int perColumn, boolean centred) {
        double[] sums = new double[(samples.length + perColumn - 1) / perColumn];
        int[] counts = new int[sums.length];
        for (int gene : genes) {
            double centre = centred ? values.mean(gene) : 0;
            for (int at = 0; at < samples.length; at++) {
                double value = values.value(gene, samples[at]);
                if (!Double.isNaN(value)) {
                    sums[at / perColumn] += value - centre;
                    counts[at / perColumn]++;
                }
            }
        }
        Arrays.setAll(sums, column -> sums[column] / counts[column]);
        return sums;
    }
}
