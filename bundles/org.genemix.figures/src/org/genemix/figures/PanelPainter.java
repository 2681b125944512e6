package org.genemix.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Draws one panel as a JFreeChart plot. */
final class PanelPainter {
    private static final int TITLE_HEIGHT = 20;

    private PanelPainter() {}

    /** With its axes and title, within a cell. */
    static PanelArea draw(Figure figure, Panel panel, Graphics2D graphics, Rectangle2D cell, double scale) {
        ValueAxis x = axis(figure, panel, true);
        ValueAxis y = axis(figure, panel, false);
        x.setVerticalTickLabels(new Grid(figure).turnsNames(panel, cell.getWidth()));
        x.setLabel(Text.fitted(panel.x().label(), Palette.LABELS, cell.getWidth() - Grid.AXIS_WIDTH));
        if (Text.width(y.getLabel(), Palette.LABELS) > cell.getHeight() - 70) {
            y.setLabelFont(Palette.TICKS);
            // The label is centred on the plot, and must stay below the title. What follows a comma is the first to go.
            double room = cell.getHeight() - 50;
            String label = y.getLabel();
            y.setLabel(Text.fitted(
                    Text.width(label, Palette.TICKS) > room ? label.replaceFirst(", .*", "") : label,
                    Palette.TICKS,
                    room));
        }
        XYPlot plot = plot(panel, x, y);
        Optional<Layer.HeatMap> map = heatMap(panel);
        y.setVisible(map.isEmpty());
        double strips = map.map(HeatMapFrame::stripsHeight).orElse(0.0);
        double top = panel.title().isEmpty() ? 10 : TITLE_HEIGHT + 4 + titleExcess(figure, cell.getWidth());
        plot.setInsets(new RectangleInsets(
                top + strips,
                map.map(HeatMapFrame::namesWidth).orElse(4.0),
                4,
                map.isPresent() ? HeatMapFrame.rightWidth(panel) : 14));

        var info = new PlotRenderingInfo(new ChartRenderingInfo(null));
        plot.draw(graphics, (Rectangle2D) cell.clone(), null, null, info);
        Rectangle2D area = info.getDataArea();
        map.ifPresent(cells -> HeatMapFrame.paint(panel, cells, graphics, area, scale));
        drawTitle(panel.title(), graphics, cell, area.getCenterX(), area.getY() - strips);
        return located(area, x, y, scale);
    }

    /** Panels with equal axes share their range. */
    static ValueAxis axis(Figure figure, Panel panel, boolean horizontal) {
        Function<Panel, Axis> side = horizontal ? Panel::x : Panel::y;
        return Axes.of(
                side.apply(panel),
                horizontal,
                figure.panels().stream()
                        .filter(other -> side.apply(other).equals(side.apply(panel)))
                        .toList());
    }

    static XYPlot plot(Panel panel, ValueAxis x, ValueAxis y) {
        var plot = new XYPlot(null, x, y, new XYLineAndShapeRenderer());
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlinePaint(Palette.FRAME);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(panel.layers().stream()
                .noneMatch(layer -> layer instanceof Layer.Tiles || layer instanceof Layer.Correlations));
        plot.setRangeGridlinePaint(Palette.GRID);
        plot.setRangeGridlineStroke(new BasicStroke(0.6f));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        panel.layers().forEach(layer -> plot.addAnnotation(LayerPainter.annotation(layer)));
        return plot;
    }

    static PanelArea located(Rectangle2D area, ValueAxis x, ValueAxis y, double scale) {
        return new PanelArea(
                AffineTransform.getScaleInstance(scale, scale)
                        .createTransformedShape(area)
                        .getBounds2D(),
                at -> x.java2DToValue(at / scale, area, RectangleEdge.BOTTOM),
                at -> y.java2DToValue(at / scale, area, RectangleEdge.LEFT));
    }

    /** The height that the longest title needs beyond its first two lines. */
    static double titleExcess(Figure figure, double width) {
        return figure.panels().stream()
                .mapToInt(panel -> 11
                                * Text.wrapped(panel.title(), Palette.SMALL_TITLES, width - 12)
                                        .size()
                        - 19)
                .reduce(0, Math::max);
    }

    /** Centred over the plot if it fits there; a long one is set smaller, on several lines. */
    private static void drawTitle(String title, Graphics2D graphics, Rectangle2D cell, double middle, double bottom) {
        graphics.setPaint(Palette.INK);
        double room = cell.getWidth() - 12;
        Font font = Text.width(title, Palette.TITLES) <= room ? Palette.TITLES : Palette.SMALL_TITLES;
        List<String> lines = Text.wrapped(title, font, room);
        graphics.setFont(font);
        for (int line = 0; line < lines.size(); line++) {
            String text = lines.get(line);
            double half = Text.width(text, font) / 2;
            double centre = Math.max(cell.getX() + 6 + half, Math.min(middle, cell.getMaxX() - 6 - half));
            TextUtils.drawAlignedString(
                    text,
                    graphics,
                    (float) centre,
                    (float) (bottom - 3 - 11.0 * (lines.size() - 1 - line)),
                    TextAnchor.BOTTOM_CENTER);
        }
    }

    static Optional<Layer.HeatMap> heatMap(Panel panel) {
        return panel.layers().stream()
                .filter(Layer.HeatMap.class::isInstance)
                .map(Layer.HeatMap.class::cast)
                .findFirst();
    }
}
