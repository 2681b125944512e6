package org.genemix.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/** Lays a figure's panels out in a grid, each a JFreeChart plot, with one legend below. */
final class ChartRenderer implements FigureRenderer {
    private static final int TITLE_HEIGHT = 20;

    static {
        // JFreeChart would draw turned text as outlines, which can be neither searched nor edited.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    @Override
    public Size naturalSize(Figure figure) {
        return new Grid(figure).naturalSize();
    }

    @Override
    public double naturalHeight(Figure figure, double width) {
        return new Grid(figure).naturalHeight(width);
    }

    @Override
    public double typeSize(Figure figure, Size size) {
        return Palette.TICKS.getSize2D() * new Grid(figure).scale(size);
    }

    @Override
    public List<PanelArea> draw(Figure figure, Graphics2D graphics, Size size) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        // JFreeChart restores this hint after changing it, which fails where it has no value.
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setPaint(Color.WHITE);
        graphics.fill(new Rectangle2D.Double(0, 0, size.width(), size.height()));
        var grid = new Grid(figure);
        int columns = grid.columns(size);
        double scale = grid.scale(size);
        var room = new Size(size.width() / scale, size.height() / scale);
        graphics.scale(scale, scale);
        double width = room.width() / columns;
        double height = (room.height() - Legend.height(figure, room.width())) / grid.rows(columns);
        var areas = new ArrayList<PanelArea>();
        for (int index = 0; index < figure.panels().size(); index++) {
            int row = index / columns;
            areas.add(draw(
                    figure,
                    figure.panels().get(index),
                    graphics,
                    new Rectangle2D.Double(index % columns * width, row * height, width, height),
                    scale));
        }
        Legend.draw(figure, graphics, room);
        return areas;
    }

    private static PanelArea draw(Figure figure, Panel panel, Graphics2D graphics, Rectangle2D cell, double scale) {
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
        var plot = new XYPlot(null, x, y, new XYLineAndShapeRenderer());
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlinePaint(Palette.FRAME);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(panel.layers().stream().noneMatch(Layer.Tiles.class::isInstance));
        plot.setRangeGridlinePaint(Palette.GRID);
        plot.setRangeGridlineStroke(new BasicStroke(0.6f));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        Optional<Layer.HeatMap> map = heatMap(panel);
        y.setVisible(map.isEmpty());
        double strips = map.map(HeatMapFrame::stripsHeight).orElse(0.0);
        double top = panel.title().isEmpty() ? 10 : TITLE_HEIGHT + 4;
        plot.setInsets(new RectangleInsets(
                top + strips,
                map.map(HeatMapFrame::namesWidth).orElse(4.0),
                4,
                map.isPresent() ? HeatMapFrame.SCALE_WIDTH : 14));
        panel.layers().forEach(layer -> plot.addAnnotation(LayerPainter.annotation(layer)));
        var info = new PlotRenderingInfo(new ChartRenderingInfo(null));
        plot.draw(graphics, (Rectangle2D) cell.clone(), null, null, info);
        Rectangle2D area = info.getDataArea();
        map.ifPresent(cells -> HeatMapFrame.paint(cells, graphics, area));
        drawTitle(panel.title(), graphics, cell, area.getCenterX(), area.getY() - strips);
        return new PanelArea(
                AffineTransform.getScaleInstance(scale, scale)
                        .createTransformedShape(area)
                        .getBounds2D(),
                at -> x.java2DToValue(at / scale, area, RectangleEdge.BOTTOM),
                at -> y.java2DToValue(at / scale, area, RectangleEdge.LEFT));
    }

    /** Centred over the plot if it fits there; a long one is set smaller, on two lines. */
    private static void drawTitle(String title, Graphics2D graphics, Rectangle2D cell, double middle, double bottom) {
        graphics.setPaint(Palette.INK);
        double room = cell.getWidth() - 12;
        boolean fits = Text.width(title, Palette.TITLES) <= room;
        Font font = fits ? Palette.TITLES : Palette.TITLES.deriveFont(9f);
        int cut = fits || Text.width(title, font) <= room ? -1 : title.indexOf(' ', title.length() / 2 - 2);
        List<String> lines = cut < 0 ? List.of(title) : List.of(title.substring(0, cut), title.substring(cut + 1));
        graphics.setFont(font);
        for (int line = 0; line < lines.size(); line++) {
            String text = Text.fitted(lines.get(line), font, room);
            double centre = Math.min(middle, cell.getMaxX() - 6 - Text.width(text, font) / 2);
            TextUtils.drawAlignedString(
                    text,
                    graphics,
                    (float) centre,
                    (float) (bottom - 3 - 10.0 * (lines.size() - 1 - line)),
                    TextAnchor.BOTTOM_CENTER);
        }
    }

    private static Optional<Layer.HeatMap> heatMap(Panel panel) {
        return panel.layers().stream()
                .filter(Layer.HeatMap.class::isInstance)
                .map(Layer.HeatMap.class::cast)
                .findFirst();
    }
}
