package org.genemix.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.experiment.Statistics;
import org.genemix.internal.text.Decimals;

/** Panels of the profiles of some genes, each of which is named by its place in the result. */
record ProfilePanels(DisplayedData data) {
    private static final int GENES_DRAWN = 12;

    /** Beyond this many places single genes are a blur, and beyond this many series so are bands. */
    private static final int MOST_PLACES = 400;

    private static final int MOST_BANDS = 3;

    private List<GroupLayout.Series> series() {
        return data.layout().series();
    }

    private boolean hasBands() {
        return series().size() <= MOST_BANDS || data.layout().isCombined();
    }

    String caption() {
        return (series().size() == 1
                        ? "The line is the mean of a cluster's genes, the band holds the middle 80% of them, and the thin lines are some of them."
                        : "A line is the mean of a cluster's genes"
                                + (hasBands() ? ", and its band holds the middle 80% of them." : "."))
                + (data.hasCurves()
                        ? " Each gene counts with its fitted curve, and a point is one sample's mean over the genes."
                        : "")
                + data.referenceSentence();
    }

    /** For each series, each sample's mean over the genes. */
    private Stream<Layer> samples(int colour, List<Integer> genes) {
        double[] places = data.layout().samplePlaces();
        return IntStream.range(0, series().size()).mapToObj(at -> {
            int[] samples = data.layout().samples(series().get(at));
            return Layer.points(
                    style(at, colour),
                    Arrays.stream(samples).mapToDouble(sample -> places[sample]).toArray(),
                    Arrays.stream(samples)
                            .mapToDouble(sample -> Statistics.mean(genes.stream()
                                    .mapToDouble(gene -> data.values().value(data.row(gene), sample))
                                    .toArray()))
                            .toArray());
        });
    }

    /** For each place on the axis, the genes' values. */
    private Stream<double[]> columns(List<Integer> genes) {
        List<double[]> profiles =
                genes.stream().map(gene -> data.profile(data.row(gene))).toList();
        return IntStream.range(0, data.layout().places().length)
                .mapToObj(at ->
                        profiles.stream().mapToDouble(profile -> profile[at]).toArray());
    }

    double[] mean(List<Integer> genes) {
        return columns(genes).mapToDouble(Statistics::mean).toArray();
    }

    /** A lone series has its cluster's colour. Several have their own. */
    Style style(int series, int cluster) {
        return series().size() == 1 ? Style.of(cluster) : Style.series(series);
    }

    /** In the cluster's colour, or with a colour for each of several series. */
    Panel cluster(String title, int colour, List<Integer> genes) {
        List<double[]> sorted = columns(genes).map(Vectors::sorted).toList();
        double[] x = data.layout().places();
        double[] low = sorted.stream()
                .mapToDouble(column -> Vectors.quantile(column, 0.1))
                .toArray();
        double[] high = sorted.stream()
                .mapToDouble(column -> Vectors.quantile(column, 0.9))
                .toArray();
        double[] mean = sorted.stream().mapToDouble(Statistics::mean).toArray();
        boolean alone = series().size() == 1;
        var layers = new ArrayList<Layer>();
        for (int at = 0; at < series().size() && hasBands(); at++) {
            GroupLayout.Series own = series().get(at);
            layers.add(Layer.band(style(at, colour), own.of(x), own.of(low), own.of(high)));
        }
        int drawn = alone && x.length <= MOST_PLACES ? Math.min(GENES_DRAWN, genes.size()) : 0;
        for (int index = 0; index < drawn; index++) {
            layers.add(Layer.line(
                    Style.of(colour).faint(), x, data.profile(data.row(genes.get(index * genes.size() / drawn)))));
        }
        for (int at = 0; at < series().size(); at++) {
            GroupLayout.Series own = series().get(at);
            // Later lines are thinner, so that none hides an earlier one that runs the same way.
            Style style =
                    at == 0 || data.layout().isCombined() ? style(at, colour).strong() : style(at, colour);
            layers.add(Layer.line(style.labelled(own.label()), own.of(x), own.of(mean)));
        }
        if (data.hasCurves()) {
            samples(colour, genes).forEach(layers::add);
        }
        return new Panel(title, data.layout().axis(), Axis.linear(data.valueLabel()), layers);
    }

    /** A panel of {@link #cluster} with its places one step apart. */
    static Panel evenlySpaced(Panel panel) {
        List<Double> places = panel.layers().stream()
                .flatMap(layer -> layer instanceof Layer.Line line ? line.x().stream() : Stream.empty())
                .distinct()
                .sorted()
                .toList();
        UnaryOperator<List<Double>> ranks =
                x -> x.stream().map(place -> (double) places.indexOf(place)).toList();
        return new Panel(
                panel.title(),
                Axis.categories(
                        panel.x().label(), places.stream().map(Decimals::brief).toList()),
                panel.y(),
                panel.layers().stream()
                        .map(layer -> layer instanceof Layer.Band band
                                ? new Layer.Band(band.style(), ranks.apply(band.x()), band.lower(), band.upper())
                                : layer instanceof Layer.Line line
                                        ? new Layer.Line(line.style(), ranks.apply(line.x()), line.y())
                                        : layer instanceof Layer.Points points
                                                ? new Layer.Points(points.style(), ranks.apply(points.x()), points.y())
                                                : layer)
                        .toList());
    }

    /** A line for each part. Several series stand side by side, since the parts have taken the colours. */
    Panel parts(String title, SortedMap<String, List<Integer>> parts) {
        GroupLayout layout = data.layout();
        double[] x = layout.places();
        Axis axis = layout.axis();
        if (series().size() > 1) {
            int next = 0;
            for (int at = 0; at < x.length; at++) {
                x[at] = Double.isNaN(x[at]) ? x[at] : next++;
            }
            axis = Axis.categories(
                    "group", layout.placedGroups().mapToObj(layout::name).toList());
        }
        var layers = new ArrayList<Layer>();
        parts.forEach((number, genes) -> layers.add(
                Layer.line(Style.series(layers.size()).labelled("subcluster " + (layers.size() + 1)), x, mean(genes))));
        return new Panel(title, axis, Axis.linear(data.valueLabel()), layers);
    }
}
