package org.genemix.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** Lays a figure's panels out in a grid, each a JFreeChart plot, with one legend below. */
final class ChartRenderer implements FigureRenderer {
    private static final int WIDTH = 960;
    private static final int TITLE_HEIGHT = 20;
    private static final int LEGEND_ROW = 20;
    private static final double AXIS_WIDTH = 70;

    @Override
    public Dimension naturalSize(Figure figure) {
        int panels = figure.panels().size();
        boolean heatMap = heatMap(figure.panels().get(0)).isPresent();
        int width = panels == 1 && !heatMap ? 720 : WIDTH;
        int columns = columns(figure);
        Axis x = figure.panels().get(0).x();
        double names = Axes.mustTurn(x, (double) width / columns - AXIS_WIDTH) ? Axes.widest(x.categories()) : 0;
        int height = heatMap ? 620 : columns == 1 ? 400 : columns == 2 ? 340 : columns == 3 ? 240 : 200;
        return new Dimension(width, (int) (rows(figure) * (height + names)) + legendHeight(figure, width));
    }

    private static int columns(Figure figure) {
        int panels = figure.panels().size();
        boolean manyNames = figure.panels().get(0).x().categories().size() > 14;
        return panels <= 3 ? panels : panels == 4 ? 2 : panels <= 9 || manyNames ? 3 : 4;
    }

    private static int rows(Figure figure) {
        return (figure.panels().size() + columns(figure) - 1) / columns(figure);
    }

    @Override
    public void draw(Figure figure, Graphics2D graphics, Dimension size) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        // JFreeChart restores this hint after changing it, which fails where it has no value.
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setPaint(Color.WHITE);
        graphics.fill(new Rectangle(size));
        int legend = legendHeight(figure, size.width);
        int columns = columns(figure);
        double width = (double) size.width / columns;
        double height = (double) (size.height - legend) / rows(figure);
        for (int index = 0; index < figure.panels().size(); index++) {
            int row = index / columns;
            draw(
                    figure,
                    figure.panels().get(index),
                    graphics,
                    new Rectangle2D.Double(index % columns * width, row * height, width, height));
        }
        if (legend > 0) {
            var title = new LegendTitle(() -> legendItems(figure));
            title.setItemFont(Palette.TICKS);
            title.setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
            Size2D needed = title.arrange(
                    graphics, new RectangleConstraint(new Range(0, size.width - 20.0), new Range(0, legend)));
            title.draw(
                    graphics,
                    new Rectangle2D.Double(
                            (size.width - needed.width) / 2, size.height - legend, needed.width, needed.height));
        }
    }

    private static void draw(Figure figure, Panel panel, Graphics2D graphics, Rectangle2D cell) {
        ValueAxis x = Axes.of(
                panel.x(),
                true,
                figure.panels().stream()
                        .filter(other -> other.x().equals(panel.x()))
                        .toList());
        ValueAxis y = Axes.of(
                panel.y(),
                false,
                figure.panels().stream()
                        .filter(other -> other.y().equals(panel.y()))
                        .toList());
        x.setVerticalTickLabels(Axes.mustTurn(panel.x(), cell.getWidth() - AXIS_WIDTH));
        x.setLabel(Text.fitted(panel.x().label(), Palette.LABELS, cell.getWidth() - AXIS_WIDTH));
        if (Text.width(y.getLabel(), Palette.LABELS) > cell.getHeight() - 70) {
            y.setLabelFont(Palette.TICKS);
        }
        var plot = new XYPlot(null, x, y, new XYLineAndShapeRenderer());
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlinePaint(Palette.FRAME);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(Palette.GRID);
        plot.setRangeGridlineStroke(new BasicStroke(0.6f));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        Optional<Layer.HeatMap> map = heatMap(panel);
        y.setVisible(map.isEmpty());
        double top = panel.title().isEmpty() ? 10 : TITLE_HEIGHT + 4;
        plot.setInsets(new RectangleInsets(
                top,
                map.map(HeatMapFrame::namesWidth).orElse(4.0),
                4,
                map.isPresent() ? HeatMapFrame.SCALE_WIDTH : 14));
        panel.layers().forEach(layer -> plot.addAnnotation(LayerPainter.annotation(layer)));
        var info = new PlotRenderingInfo(new ChartRenderingInfo(null));
        plot.draw(graphics, (Rectangle2D) cell.clone(), null, null, info);
        Rectangle2D area = info.getDataArea();
        map.ifPresent(cells -> HeatMapFrame.paint(cells, graphics, area));
        drawTitle(panel.title(), graphics, cell, area);
    }

    /** Centred over the plot if it fits there; a long one is set smaller, on two lines. */
    private static void drawTitle(String title, Graphics2D graphics, Rectangle2D cell, Rectangle2D area) {
        graphics.setPaint(Palette.INK);
        double room = cell.getWidth() - 12;
        boolean fits = Text.width(title, Palette.TITLES) <= room;
        Font font = fits ? Palette.TITLES : Palette.TITLES.deriveFont(9f);
        int cut = fits || Text.width(title, font) <= room ? -1 : title.indexOf(' ', title.length() / 2 - 2);
        List<String> lines = cut < 0 ? List.of(title) : List.of(title.substring(0, cut), title.substring(cut + 1));
        graphics.setFont(font);
        for (int line = 0; line < lines.size(); line++) {
            String text = Text.fitted(lines.get(line), font, room);
            double centre = Math.min(area.getCenterX(), cell.getMaxX() - 6 - Text.width(text, font) / 2);
            TextUtils.drawAlignedString(
                    text,
                    graphics,
                    (float) centre,
                    (float) (area.getY() - 3 - 10.0 * (lines.size() - 1 - line)),
                    TextAnchor.BOTTOM_CENTER);
        }
    }

    private static Optional<Layer.HeatMap> heatMap(Panel panel) {
        return panel.layers().stream()
                .filter(Layer.HeatMap.class::isInstance)
                .map(Layer.HeatMap.class::cast)
                .findFirst();
    }

    /** The first layer with each label. */
    private static Collection<Layer> labelled(Figure figure) {
        var layers = new LinkedHashMap<String, Layer>();
        figure.panels().stream()
                .flatMap(panel -> panel.layers().stream())
                .filter(layer -> !layer.style().label().isEmpty() && !(layer instanceof Layer.HeatMap))
                .forEach(layer -> layers.putIfAbsent(layer.style().label(), layer));
        return layers.values();
    }

    private static int legendHeight(Figure figure, int width) {
        double length = labelled(figure).stream()
                .mapToDouble(layer -> 40 + Text.width(legendLabel(layer), Palette.TICKS))
                .sum();
        return (int) Math.ceil(length / (0.85 * width)) * LEGEND_ROW;
    }

    private static String legendLabel(Layer layer) {
        return Text.fitted(layer.style().label(), Palette.TICKS, 260);
    }

    private static LegendItemCollection legendItems(Figure figure) {
        var items = new LegendItemCollection();
        for (Layer layer : labelled(figure)) {
            Color color = LayerPainter.color(layer);
            Shape mark = layer instanceof Layer.Points
                    ? new Ellipse2D.Double(-4, -4, 8, 8)
                    : new Rectangle2D.Double(-5, -5, 10, 10);
            items.add(
                    layer instanceof Layer.Line
                            ? new LegendItem(
                                    legendLabel(layer),
                                    null,
                                    null,
                                    null,
                                    new Line2D.Double(-9, 0, 9, 0),
                                    LayerPainter.stroke(layer.style()),
                                    color)
                            : new LegendItem(legendLabel(layer), null, null, null, mark, color));
        }
        return items;
    }
}
