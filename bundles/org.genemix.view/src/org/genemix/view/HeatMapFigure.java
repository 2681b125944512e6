package org.genemix.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.internal.text.Decimals;

/** A heat map of some blocks of genes, with the samples by group. */
final class HeatMapFigure {
    private static final int MOST_ROWS = 500;
    private static final int MOST_COLUMNS = 400;

    private record Block(String label, int colour, List<Integer> genes) {}

    private final Clustering clustering;
    private final DisplayedData data;
    private final List<Block> blocks = new ArrayList<>();

    HeatMapFigure(Clustering clustering) {
        this.clustering = clustering;
        data = clustering.data();
    }

    static HeatMapFigure of(ClusterFigures figures, List<Integer> clusters) {
        Clustering clustering = figures.clustering();
        var map = new HeatMapFigure(clustering);
        clusters.forEach(cluster -> map.with(
                clustering.data().family().titleOf(clustering.names().get(cluster)),
                clustering.colour(cluster),
                figures.genes(cluster)));
        return map;
    }

    HeatMapFigure with(String label, int colour, List<Integer> genes) {
        if (!genes.isEmpty()) {
            blocks.add(new Block(label, colour, genes));
        }
        return this;
    }

    /** With these genes named beside their rows; empty if there is no row. */
    Optional<Figure> figure(Collection<Integer> labelled) {
        ExpressionMatrix colours = data.colourValues();
        int[] samples = data.sampleOrder();
        int perRow = Math.max(
                1, (blocks.stream().mapToInt(block -> block.genes().size()).sum() + MOST_ROWS - 1) / MOST_ROWS);
        int perColumn = (samples.length + MOST_COLUMNS - 1) / MOST_COLUMNS;
        var rows = new ArrayList<double[]>();
        var groups = new ArrayList<Layer.RowGroup>();
        var places = new ArrayList<Double>();
        var labels = new ArrayList<String>();
        for (Block block : blocks) {
            int size = block.genes().size();
            int count = (size + perRow - 1) / perRow;
            groups.add(new Layer.RowGroup(block.label(), block.colour(), count));
            for (int row = 0; row < count; row++) {
                List<Integer> genes = block.genes().subList(row * size / count, (row + 1) * size / count);
                genes.stream().filter(labelled::contains).forEach(gene -> {
                    places.add((double) rows.size());
                    labels.add(clustering.nameOf(gene));
                });
                rows.add(row(colours, genes, samples, perColumn));
            }
        }
        double spread = Vectors.quantile(
                Vectors.sorted(rows.stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .toArray()),
                0.98);
        double limit = spread > 0 ? spread : 1;
        int[] named = IntStream.range(0, samples.length)
                .filter(at -> at % perColumn == 0)
                .map(at -> samples[at])
                .toArray();
        SampleSheet sheet = data.data().sheet().select(named);
        Layer map = Layer.heatMap(data.colourLabel(), rows.toArray(double[][]::new), groups, limit)
                .withStrips(data.layout().columns().stream()
                        .map(column -> SampleStrips.of(sheet, column))
                        .toList());
        String caption = "Genes are in rows, by " + data.family().noun()
                + " and by probability, and samples in columns. The colour scale is capped at ±"
                + Decimals.rounded(limit, 2) + "."
                + (rows.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)
                        ? " Grey cells are missing."
                        : "")
                + (data.colourLabel().equals(data.valueLabel()) ? "" : " Each gene is shown relative to its own mean.")
                + (perRow > 1 ? " A row is the mean of up to " + perRow + " genes." : "")
                + (perColumn > 1 ? " A column is the mean of up to " + perColumn + " samples." : "");
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "heatmap",
                        "Heat map",
                        caption,
                        List.of(new Panel(
                                "",
                                Axis.categories(
                                        "sample",
                                        Arrays.stream(named)
                                                .mapToObj(colours.samples()::get)
                                                .toList()),
                                Axis.linear("cluster"),
                                labels.isEmpty()
                                        ? List.of(map)
                                        : List.of(
                                                map, new Layer.RowLabels(Style.of(Style.NEUTRAL), places, labels))))));
    }

    private double[] row(ExpressionMatrix colours, List<Integer> genes, int[] samples, int perColumn) {
        double[] sums = new double[(samples.length + perColumn - 1) / perColumn];
        int[] counts = new int[sums.length];
        for (int gene : genes) {
            for (int at = 0; at < samples.length; at++) {
                double value = colours.value(data.row(gene), samples[at]);
                if (!Double.isNaN(value)) {
                    sums[at / perColumn] += value;
                    counts[at / perColumn]++;
                }
            }
        }
        Arrays.setAll(sums, column -> sums[column] / counts[column]);
        return sums;
    }
}
