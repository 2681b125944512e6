package org.genemix.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;

/** Panels in rows and columns, each with its own axes. */
final class Grid implements PanelLayout {
    static final double AXIS_WIDTH = 70;
    /** The room that one name needs along a category axis on which every name must be shown. */
    private static final double SLOT = 12.5;

    private static final double BUBBLE_SLOT = 2 * LayerPainter.LARGEST_BUBBLE;

    private static final double CORRELATION_SLOT = 25;
    private static final double SHORTEST_NAMES = 110;
    private static final double LONGEST_COLUMN_NAME = 200;

    private final Figure figure;
    private final Panel first;

    Grid(Figure figure) {
        this.figure = figure;
        first = figure.panels().get(0);
    }

    /** With long names on several lines, where they would be cut, or the type too small at this width. */
    static Grid within(Figure figure, double width) {
        var whole = new Grid(figure);
        double excess = Math.max(0, whole.smallestWidth() - width / LEAST_SCALE);
        if (!whole.isTable()) {
            return whole;
        }
        double room = Math.max(
                SHORTEST_NAMES, Axes.widest(whole.first.y().categories(), Axes.LONGEST_ROW_NAME) - excess + 0.01);
        return new Grid(new Figure(
                figure.name(),
                figure.title(),
                figure.caption(),
                figure.panels().stream()
                        .map(panel -> new Panel(
                                panel.title(),
                                Axes.wrapped(panel.x(), LONGEST_COLUMN_NAME),
                                Axes.wrapped(panel.y(), room),
                                panel.layers()))
                        .toList()));
    }

    private boolean has(Class<? extends Layer> kind) {
        return first.layers().stream().anyMatch(kind::isInstance);
    }

    /** Both axes are lists of names. */
    private boolean isTable() {
        return first.y().scale() == Axis.Scale.CATEGORY;
    }

    @Override
    public Size naturalSize() {
        double width = isTable()
                ? Math.max(
                        smallestWidth(),
                        Math.min(
                                960,
                                namesWidth()
                                        + Math.max(
                                                260,
                                                44.0 * first.x().categories().size())))
                : figure.panels().size() == 1 && !has(Layer.HeatMap.class) ? 720 : 960;
        return new Size(width, naturalHeight(width));
    }

    @Override
    public double naturalHeight(double width) {
        // In a journal's column, smaller type serves better than a tower of panels.
        double scale = Math.min(
                figure.panels().size() > 1 ? Math.max(LEAST_SCALE, Math.min(1, width / 960)) : 1,
                width / smallestWidth());
        double room = width / scale;
        int panels = figure.panels().size();
        int most = Math.max(1, (int) (room / (first.x().categories().size() > 14 ? 300 : panels > 9 ? 190 : 230)));
        int columns = Math.min(panels == 4 && most < 5 ? 2 : panels <= 9 ? Math.min(panels, 3) : panels, most);
        double across = room / columns;
        int names = first.y().categories().size();
        double height = isTable()
                ? Math.max(smallestHeight(across), Math.min(28.0 * names, 560) + 60 + turnedNames(across))
                : turnedNames(across)
                        + (has(Layer.HeatMap.class)
                                ? Math.max(300, 0.65 * across)
                                : Math.min(400, Math.max(165, 70 + 0.54 * across)));
        return Math.ceil(
                scale * (rows(columns) * Math.max(height, smallestHeight(across)) + Legend.height(figure, room)));
    }

    private double namesWidth() {
        return Axes.widest(first.y().categories(), Axes.LONGEST_ROW_NAME) + 50;
    }

    private double slot() {
        return has(Layer.Bubbles.class) ? BUBBLE_SLOT : SLOT;
    }

    private double smallestWidth() {
        return isTable()
                ? namesWidth()
                        + Math.max(
                                130,
                                Math.max(
                                                has(Layer.Correlations.class) ? CORRELATION_SLOT : slot(),
                                                Axes.tallest(first.x()))
                                        * first.x().categories().size())
                : has(Layer.HeatMap.class) ? 380 : 185;
    }

    double smallestHeight(double across) {
        return turnedNames(across)
                + (isTable()
                        ? 60
                                + Math.max(
                                        110,
                                        Math.max(slot(), Axes.tallest(first.y()))
                                                * first.y().categories().size())
                        : has(Layer.HeatMap.class) ? Math.max(220, 90 + HeatMapFrame.leastHeight(first)) : 145)
                + PanelPainter.titleExcess(figure, across);
    }

    boolean turnsNames(Panel panel, double across) {
        return Axes.mustTurn(
                panel.x(),
                across - (isTable() ? namesWidth() : has(Layer.HeatMap.class) ? 2 * AXIS_WIDTH : AXIS_WIDTH),
                isTable());
    }

    private double turnedNames(double across) {
        return turnsNames(first, across) ? Axes.widest(first.x().categories(), Axes.LONGEST_NAME) : 0;
    }

    int rows(int columns) {
        return (figure.panels().size() + columns - 1) / columns;
    }

    /** The number of columns that leaves a panel the most room in its tighter direction. */
    int columns(Size size) {
        return IntStream.rangeClosed(1, figure.panels().size())
                .boxed()
                .max(Comparator.comparingDouble(columns -> room(size, columns)))
                .orElse(1);
    }

    /** A panel's room, as a multiple of the least that it needs. */
    private double room(Size size, int columns) {
        double across = Math.max(smallestWidth(), size.width() / columns);
        return Math.min(
                size.width() / columns / smallestWidth(),
                size.height() / (rows(columns) * smallestHeight(across) + Legend.height(figure, across * columns)));
    }

    @Override
    public List<PanelArea> draw(Graphics2D graphics, Size size) {
        int columns = columns(size);
        double scale = scale(size);
        double width = size.width() / scale / columns;
        double height = (size.height() / scale - Legend.height(figure, size.width() / scale)) / rows(columns);
        return IntStream.range(0, figure.panels().size())
                .mapToObj(at -> PanelPainter.draw(
                        figure,
                        figure.panels().get(at),
                        graphics,
                        new Rectangle2D.Double(
                                at % columns * width, Math.floorDiv(at, columns) * height, width, height),
                        scale))
                .toList();
    }

    @Override
    public double scale(Size size) {
        return Math.min(1, room(size, columns(size)));
    }
}
