package org.genemix.api.output;

import java.util.Arrays;
import java.util.List;

/** Marks on a panel. A position that is NaN is skipped. Kinds may be added. */
public sealed interface Layer {
    Style style();

    /** Points joined in order. */
    record Line(Style style, List<Double> x, List<Double> y) implements Layer {
        public Line {
            x = List.copyOf(x);
            y = along(x, y);
        }
    }

    /** A scatter. */
    record Points(Style style, List<Double> x, List<Double> y) implements Layer {
        public Points {
            x = List.copyOf(x);
            y = along(x, y);
        }
    }

    /** The area between two lines. */
    record Band(Style style, List<Double> x, List<Double> lower, List<Double> upper) implements Layer {
        public Band {
            x = List.copyOf(x);
            lower = along(x, lower);
            upper = along(x, upper);
        }
    }

    /** Bars from zero, centred on x. */
    record Bars(Style style, List<Double> x, List<Double> y, double width) implements Layer {
        public Bars {
            x = List.copyOf(x);
            y = along(x, y);
        }
    }

    /** Consecutive rows of a {@link HeatMap} that are marked as one, such as a cluster's. */
    record RowGroup(String label, int color, int rows) {}

    /** Consecutive columns of a {@link HeatMap} that share a label. The shade runs from 0, light, to 1, dark. */
    record Span(String label, double shade, int columns) {}

    /** A named line above a {@link HeatMap}, such as the samples' groups. Its spans run from left to right. */
    record Strip(String name, List<Span> spans) {
        public Strip {
            spans = List.copyOf(spans);
        }
    }

    /**
     * Coloured cells that fill the panel: columns at x = 0, 1, 2 and so on, and rows from the top down. The style's
     * label names the colour scale, which runs from {@code -limit} to {@code limit}.
     */
    record HeatMap(Style style, List<List<Double>> rows, List<RowGroup> groups, List<Strip> strips, double limit)
            implements Layer {
        public HeatMap {
            rows = rows.stream().map(List::copyOf).toList();
            groups = List.copyOf(groups);
            strips = List.copyOf(strips);
        }

        public HeatMap withStrips(List<Strip> above) {
            return new HeatMap(style, rows, groups, above, limit);
        }
    }

    /**
     * A table of numbers on two category axes, each printed in a tile that is shaded by its share of the largest. Rows
     * run from the top down, as the categories of a vertical axis do.
     */
    record Tiles(Style style, List<List<Double>> rows) implements Layer {
        public Tiles {
            rows = rows.stream().map(List::copyOf).toList();
        }
    }

    /**
     * Correlations on two category axes, laid out as {@link Tiles} are. Each is a coloured tile, and those that are sure are printed too.
     *
     * @since 1.2
     */
    record Correlations(Style style, List<List<Double>> rows, List<List<Boolean>> sure) implements Layer {
        public Correlations {
            rows = rows.stream().map(List::copyOf).toList();
            sure = sure.stream().map(List::copyOf).toList();
        }
    }

    /**
     * Names for some rows of the panel's {@link HeatMap}, which are counted from 0 and given from the top down.
     *
     * @since 1.2
     */
    record RowLabels(Style style, List<Double> rows, List<String> labels) implements Layer {
        public RowLabels {
            rows = List.copyOf(rows);
            labels = List.copyOf(labels);
            if (rows.size() != labels.size()) {
                throw new IllegalArgumentException(labels.size() + " labels for " + rows.size() + " rows");
            }
        }
    }

    /** Dots whose areas are in proportion to their sizes, of which 1 is the largest that fits a category. */
    record Bubbles(Style style, List<Double> x, List<Double> y, List<Double> sizes) implements Layer {
        public Bubbles {
            x = List.copyOf(x);
            y = along(x, y);
            sizes = along(x, sizes);
        }
    }

    static Layer line(Style style, double[] x, double[] y) {
        return new Line(style, boxed(x), boxed(y));
    }

    static Layer points(Style style, double[] x, double[] y) {
        return new Points(style, boxed(x), boxed(y));
    }

    static Layer band(Style style, double[] x, double[] lower, double[] upper) {
        return new Band(style, boxed(x), boxed(lower), boxed(upper));
    }

    static Layer bars(Style style, double[] x, double[] y, double width) {
        return new Bars(style, boxed(x), boxed(y), width);
    }

    static HeatMap heatMap(String scaleLabel, double[][] rows, List<RowGroup> groups, double limit) {
        return new HeatMap(
                Style.of(Style.NEUTRAL).labelled(scaleLabel),
                Arrays.stream(rows).map(Layer::boxed).toList(),
                groups,
                List.of(),
                limit);
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static List<Double> along(List<Double> x, List<Double> values) {
        if (values.size() != x.size()) {
            throw new IllegalArgumentException(values.size() + " values for " + x.size() + " positions");
        }
        return List.copyOf(values);
    }
}
