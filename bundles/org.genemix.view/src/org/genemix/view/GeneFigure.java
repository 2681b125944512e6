package org.genemix.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** One gene in detail: each of its samples, beside what the model makes of it. */
public final class GeneFigure {
    private static final String PREDICTED = "predicted-";

    private GeneFigure() {}

    /** Of a gene by its place in the result; empty if preparation left it out. */
    public static Optional<Figure> of(ClusterFigures clusters, Result result, int gene) {
        DisplayedData data = clusters.clustering().data();
        int row = data.row(gene);
        if (row < 0) {
            return Optional.empty();
        }
        GeneResult placed = result.genes().get(gene);
        int cluster = result.clusters().indexOf(placed.cluster());
        int colour = clusters.clustering().colour(cluster);
        String name = clusters.clustering().nameOf(gene);
        if (data.family().isCohort()) {
            double[] sorted = Vectors.sorted(data.values(row));
            return Optional.of(new Figure(
                    "gene",
                    name,
                    "",
                    List.of(
                            clusters.members().containsKey(cluster)
                                    ? clusters.modules()
                                            .gene(name, colour, placed.cluster(), data.values(row), data.valueLabel())
                                    : new Panel(
                                            name,
                                            Axis.integer("samples, by value"),
                                            Axis.linear(data.valueLabel()),
                                            List.of(Layer.points(
                                                    Style.of(Style.NEUTRAL),
                                                    IntStream.rangeClosed(1, sorted.length)
                                                            .asDoubleStream()
                                                            .toArray(),
                                                    sorted))))));
        }
        Optional<double[]> fitted = fitted(data, result, gene);
        double[] profile = fitted.orElseGet(() -> data.profile(row));
        double[] x = data.layout().places();
        var layers = new ArrayList<Layer>();
        for (int at = 0; at < data.layout().series().size(); at++) {
            GroupLayout.Series own = data.layout().series().get(at);
            Style style = new ProfilePanels(data).style(at, colour);
            int[] samples = data.layout().samples(own);
            layers.add(Layer.points(
                    style.labelled(at == 0 ? "samples" : ""),
                    Vectors.select(data.layout().samplePlaces(), samples),
                    Vectors.select(data.values(row), samples)));
            if (clusters.members().containsKey(cluster)) {
                layers.add(Layer.line(
                        style.dashed().labelled(at == 0 ? "cluster's mean" : ""),
                        own.of(x),
                        own.of(clusters.meanProfile(cluster))));
            }
            String label = own.label().isEmpty()
                    ? fitted.isPresent() || data.hasCurves() ? "fitted" : "gene's mean"
                    : own.label();
            layers.add(Layer.line(style.strong().labelled(label), own.of(x), own.of(profile)));
        }

        return Optional.of(new Figure(
                "gene",
                name,
                "",
                List.of(new Panel(name, data.layout().axis(), Axis.linear(data.valueLabel()), layers))));
    }

    /** From the family's table of predictions, which has a row for each analysed gene and a column for each sample or group. */
    private static Optional<double[]> fitted(DisplayedData data, Result result, int gene) {
        if (!result.genes().get(gene).isAnalysed()) {
            return Optional.empty();
        }
        int row = (int) result.genes().subList(0, gene).stream()
                .filter(GeneResult::isAnalysed)
                .count();
        List<String> samples = data.data().matrix().samples();
        Grouping groups = data.data().groups();
        List<String> groupOfSample = IntStream.range(0, samples.size())
                .mapToObj(sample -> groups.levels().get(groups.levelOf(sample)))
                .toList();
        return result.tables().stream()
                .filter(table -> table.name().startsWith(PREDICTED) && row < table.rows())
                .flatMap(table -> Stream.of(samples, groupOfSample)
                        .filter(names -> numberColumns(table).containsAll(names))
                        .map(names -> names.stream()
                                .mapToDouble(name -> table.number(name, row) - data.offset(data.row(gene)))
                                .toArray()))
                .findFirst()
                .map(values ->
                        data.layout().profile(ExpressionMatrix.of(List.of(""), samples, new double[][] {values}), 0));
    }

    private static Set<String> numberColumns(Table table) {
        return table.columns().stream()
                .filter(Table.NumberColumn.class::isInstance)
                .map(Table.Column::name)
                .collect(Collectors.toSet());
    }
}
