package org.genemix.view;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.experiment.Statistics;
import org.genemix.view.traits.Scores;
import org.genemix.view.traits.Trait;

/** Panels of a cohort's modules. Its samples have no order of their own, so each panel has them in that of its module's score. */
record ModulePanels(Scores scores, IntFunction<String> geneNames) {
    static final String CAPTION =
            "Samples stand in the order of each module's score. The line is the mean of its genes, and the band holds the middle 80% of them, in standard deviations from each gene's mean.";
    private static final int MOST_GENES = 200;
    private static final int HUBS = 15;
    private static final int MOST_COLUMNS = 200;
    private static final double LIMIT = 2.5;
    private static final String ORDER = "samples, by score";

    private static double[] ranks(int count) {
        return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    }

    Layer line(String module, int gene) {
        int[] order = scores.order(module);
        return Layer.line(Style.of(Style.NEUTRAL), ranks(order.length), Vectors.select(scores.values(gene), order));
    }

    Panel profile(String title, int colour, String module) {
        List<Integer> genes = scores.hubs(module);
        int[] order = scores.order(module);
        int drawn = Math.min(MOST_GENES, genes.size());
        List<double[]> rows = IntStream.range(0, drawn)
                .mapToObj(at -> scores.values(genes.get(at * genes.size() / drawn)))
                .toList();
        List<double[]> columns = Arrays.stream(order)
                .mapToObj(sample -> Vectors.sorted(
                        rows.stream().mapToDouble(row -> row[sample]).toArray()))
                .toList();
        double[] x = ranks(order.length);
        return new Panel(
                title,
                Axis.integer(ORDER),
                Axis.linear("expression (SD)"),
                List.of(
                        Layer.band(
                                Style.of(colour),
                                x,
                                columns.stream()
                                        .mapToDouble(column -> Vectors.quantile(column, 0.1))
                                        .toArray(),
                                columns.stream()
                                        .mapToDouble(column -> Vectors.quantile(column, 0.9))
                                        .toArray()),
                        Layer.line(
                                Style.of(colour).strong(),
                                x,
                                columns.stream().mapToDouble(Statistics::mean).toArray())));
    }

    /** The hubs by name, under the trait that the module follows most surely. */
    Panel heatMap(String title, int colour, String module, Optional<Trait> trait) {
        int[] order = scores.order(module);
        int stride = 1 + (order.length - 1) / MOST_COLUMNS;
        int[] samples = IntStream.range(0, order.length)
                .filter(at -> at % stride == 0)
                .map(at -> order[at])
                .toArray();
        List<Integer> hubs = scores.hubs(module).stream().limit(HUBS).toList();
        Layer map = Layer.heatMap(
                        "expression (SD)",
                        hubs.stream()
                                .map(gene -> Vectors.select(scores.values(gene), samples))
                                .toArray(double[][]::new),
                        hubs.stream()
                                .map(gene -> new Layer.RowGroup(geneNames.apply(gene), colour, 1))
                                .toList(),
                        LIMIT)
                .withStrips(
                        trait.map(own -> SampleStrips.of(scores.data().sheet().select(samples), own.name())).stream()
                                .toList());
        return new Panel(title, Axis.categories(ORDER, List.of()), Axis.linear(""), List.of(map));
    }

    /** A gene against its module's score. */
    Panel gene(String title, int colour, String module, double[] values, String label) {
        return new Panel(
                title,
                Axis.linear("score of its module"),
                Axis.linear(label),
                List.of(Layer.points(Style.of(colour).labelled("samples"), scores.of(module), values)));
    }
}
