package org.genemix.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.internal.text.Decimals;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Makes JFreeChart's axes from descriptions. */
final class Axes {
    private static final double MARGIN = 0.04;
    static final double LONGEST_NAME = 300;
    static final double LONGEST_ROW_NAME = 330;
    static final double NAME_HEIGHT = 11;

    private Axes() {}

    /** The axis of these panels, wide enough for all that they draw along it. */
    static ValueAxis of(Axis axis, boolean horizontal, List<Panel> panels) {
        boolean log = axis.scale() == Axis.Scale.LOG;
        DoubleSummaryStatistics extent = panels.stream()
                .flatMap(panel -> panel.layers().stream())
                .flatMap(layer -> horizontal ? xValues(layer) : yValues(layer))
                .mapToDouble(value -> log ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = extent.getCount() == 0 ? 0 : extent.getMin();
        double high = extent.getCount() == 0 ? 1 : extent.getMax();
        double margin =
                high - low > 1e-9 * Math.abs(high) ? MARGIN * (high - low) : Math.max(1, Math.abs(high) * MARGIN);
        ValueAxis made;
        if (axis.scale() == Axis.Scale.CATEGORY) {
            made = named(axis.categories(), horizontal ? LONGEST_NAME : LONGEST_ROW_NAME);
            made.setInverted(!horizontal);
            made.setRange(-0.5, Math.max(1, axis.categories().size()) - 0.5);
        } else if (log) {
            made = logarithmic(low - margin, high + margin);
        } else {
            made = linear(axis.scale() == Axis.Scale.INTEGER, low - margin, high + margin);
        }
        return styled(made, axis.label());
    }

    static ValueAxis styled(ValueAxis axis, String label) {
        axis.setLabel(Text.printable(label));
        axis.setLabelFont(Palette.LABELS);
        axis.setLabelPaint(Palette.INK);
        axis.setTickLabelFont(Palette.TICKS);
        axis.setTickLabelPaint(Palette.INK);
        axis.setAxisLineVisible(false);
        return axis;
    }

    static NumberAxis linear(boolean whole, double low, double high) {
        NumberAxis axis = new NumberAxis() {
            private static final long serialVersionUID = 1L;

            /** A single number gives no scale. */
            @Override
            protected void selectAutoTickUnit(Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
                super.selectAutoTickUnit(graphics, area, edge);
                for (int step = 0; step < 3 && calculateVisibleTickCount() < 2; step++) {
                    setTickUnit(
                            (NumberTickUnit) getStandardTickUnits()
                                    .getCeilingTickUnit(0.39 * getTickUnit().getSize()),
                            false,
                            false);
                }
            }
        };
        axis.setRange(low, high);
        axis.setStandardTickUnits(
                whole
                        ? NumberAxis.createIntegerTickUnits(Locale.ROOT)
                        : new NumberTickUnitSource(
                                false,
                                new DecimalFormat(
                                        "#,##0.############", DecimalFormatSymbols.getInstance(Locale.ROOT))));
        axis.setTickLabelInsets(new RectangleInsets(4, 7, 4, 7));
        return axis;
    }

    private static ValueAxis logarithmic(double low, double high) {
        var axis = new LogAxis() {
            private static final long serialVersionUID = 1L;

            @Override
            public List<NumberTick> refreshTicks(
                    Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                List<Integer> steps = high - low > 3
                        ? List.of(1)
                        : high - low > 1.5
                                ? List.of(1, 3)
                                : high - low > 0.6 ? List.of(1, 2, 5) : List.of(1, 2, 3, 4, 5, 6, 8);
                int stride = (int) Math.ceil((high - low) / 7);
                return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                        .filter(power -> power % stride == 0)
                        .boxed()
                        .flatMap(power -> steps.stream().map(step -> step * Math.pow(10, power)))
                        .filter(getRange()::contains)
                        .map(value -> tick(value, Decimals.brief(value), edge, false))
                        .toList();
            }
        };
        axis.setRange(Math.pow(10, low), Math.pow(10, high));
        return axis;
    }

    /** Names at 0, 1, 2 and so on: upright where they fit, else turned, and thinned out if they still would touch. */
    private static ValueAxis named(List<String> categories, double longest) {
        List<String> names = categories.stream()
                .map(name -> name.lines()
                        .map(line -> Text.fitted(line, Palette.TICKS, longest + 1))
                        .collect(Collectors.joining("\n")))
                .toList();
        double widest = widest(categories, longest);
        return new NumberAxis() {
            private static final long serialVersionUID = 1L;

            @Override
            public List<NumberTick> refreshTicks(
                    Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                boolean horizontal = RectangleEdge.isTopOrBottom(edge);
                double slot = (horizontal ? area.getWidth() : area.getHeight()) / Math.max(1, names.size());
                boolean turned = horizontal && isVerticalTickLabels();
                int stride = (int) Math.ceil((turned || !horizontal ? NAME_HEIGHT : widest + 4) / slot);
                var shown = new ArrayList<Integer>();
                for (int at = 0; at < names.size(); at++) {
                    if (!names.get(at).isEmpty() && (shown.isEmpty() || at - shown.get(shown.size() - 1) >= stride)) {
                        shown.add(at);
                    }
                }
                return shown.stream()
                        .flatMap(at -> lines(at, names.get(at), NAME_HEIGHT / slot, edge, turned))
                        .toList();
            }
        };
    }

    /** A tick's label is one line, so each of several gets a minor tick, which has no mark. */
    private static Stream<NumberTick> lines(int at, String name, double step, RectangleEdge edge, boolean turned) {
        List<String> lines = name.lines().toList();
        return lines.size() < 2
                ? Stream.of(tick(at, name, edge, turned))
                : Stream.concat(
                        Stream.of(tick(at, "", edge, false)),
                        IntStream.range(0, lines.size())
                                .mapToObj(line -> new NumberTick(
                                        TickType.MINOR,
                                        at + (line - (lines.size() - 1) / 2.0) * step,
                                        lines.get(line),
                                        TextAnchor.CENTER_RIGHT,
                                        TextAnchor.CENTER_RIGHT,
                                        turned ? -Math.PI / 2 : 0)));
    }

    /** Whether an axis of this length must turn its names. Short ones are thinned out instead, unless all are needed. */
    static boolean mustTurn(Axis axis, double length, boolean allNeeded) {
        double widest = widest(axis.categories(), LONGEST_NAME);
        return tallest(axis) > NAME_HEIGHT
                || ((allNeeded || widest > 2 * NAME_HEIGHT) && axis.categories().size() * (widest + 4) > length);
    }

    /** The height of the name with the most lines. */
    static double tallest(Axis axis) {
        return NAME_HEIGHT
                * axis.categories().stream()
                        .mapToLong(name -> name.lines().count())
                        .max()
                        .orElse(1);
    }

    static Axis wrapped(Axis axis, double room) {
        return new Axis(
                axis.label(),
                axis.scale(),
                axis.categories().stream()
                        .map(name -> String.join("\n", Text.wrapped(name, Palette.TICKS, room)))
                        .toList());
    }

    static double widest(List<String> names, double longest) {
        return Math.min(
                longest,
                names.stream()
                        .flatMap(String::lines)
                        .mapToDouble(name -> Text.width(name, Palette.TICKS))
                        .max()
                        .orElse(0));
    }

    private static NumberTick tick(double value, String text, RectangleEdge edge, boolean turned) {
        TextAnchor anchor =
                turned || RectangleEdge.isLeftOrRight(edge) ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
        return new NumberTick(value, text, anchor, anchor, turned ? -Math.PI / 2 : 0);
    }

    private static Stream<Double> xValues(Layer layer) {
        if (layer instanceof Layer.Line line) {
            return drawn(line.x(), line.y());
        }
        if (layer instanceof Layer.Points points) {
            return drawn(points.x(), points.y());
        }
        if (layer instanceof Layer.Bars bars) {
            return bars.x().stream().flatMap(x -> Stream.of(x - bars.width() / 2, x + bars.width() / 2));
        }
        return layer instanceof Layer.Band band ? band.x().stream() : Stream.empty();
    }

    private static Stream<Double> drawn(List<Double> x, List<Double> y) {
        return IntStream.range(0, x.size()).filter(at -> !y.get(at).isNaN()).mapToObj(x::get);
    }

    private static Stream<Double> yValues(Layer layer) {
        if (layer instanceof Layer.Line line) {
            return line.y().stream();
        }
        if (layer instanceof Layer.Points points) {
            return points.y().stream();
        }
        if (layer instanceof Layer.Bars bars) {
            return Stream.concat(Stream.of(0.0), bars.y().stream());
        }
        return layer instanceof Layer.Band band
                ? Stream.concat(band.lower().stream(), band.upper().stream())
                : Stream.empty();
    }
}
