package org.genemix.figures;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Collection;
import java.util.LinkedHashMap;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/** One legend for all of a figure's panels, below them. */
final class Legend {
    private static final int ROW = 20;

    private Legend() {}

    /** The first layer with each label. */
    private static Collection<Layer> labelled(Figure figure) {
        var layers = new LinkedHashMap<String, Layer>();
        figure.panels().stream()
                .flatMap(panel -> panel.layers().stream())
                .filter(layer -> !layer.style().label().isEmpty() && !(layer instanceof Layer.HeatMap))
                .forEach(layer -> layers.putIfAbsent(layer.style().label(), layer));
        return layers.values();
    }

    static double height(Figure figure, double width) {
        int rows = 0;
        double used = width;
        for (Layer layer : labelled(figure)) {
            double length = 40 + Text.width(label(layer, width), Palette.TICKS);
            used += length;
            if (used > width - 20) {
                rows++;
                used = length;
            }
        }
        return rows * ROW;
    }

    private static String label(Layer layer, double width) {
        return Text.fitted(layer.style().label(), Palette.TICKS, width - 60);
    }

    static void draw(Figure figure, Graphics2D graphics, Size size) {
        double height = height(figure, size.width());
        if (height > 0) {
            var items = new LegendItemCollection();
            labelled(figure).forEach(layer -> items.add(item(layer, label(layer, size.width()))));
            var title = new LegendTitle(() -> items);
            title.setItemFont(Palette.TICKS);
            title.setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
            Size2D needed = title.arrange(
                    graphics, new RectangleConstraint(new Range(0, size.width() - 20), new Range(0, height)));
            title.draw(
                    graphics,
                    new Rectangle2D.Double(
                            (size.width() - needed.width) / 2, size.height() - height, needed.width, needed.height));
        }
    }

    private static LegendItem item(Layer layer, String label) {
        Color color = LayerPainter.color(layer);
        if (layer instanceof Layer.Line) {
            return new LegendItem(
                    label, null, null, null, new Line2D.Double(-9, 0, 9, 0), LayerPainter.stroke(layer.style()), color);
        }
        double radius =
                layer instanceof Layer.Bubbles bubbles && !bubbles.sizes().isEmpty()
                        ? LayerPainter.radius(bubbles.sizes().get(0))
                        : 4;
        return new LegendItem(
                label,
                null,
                null,
                null,
                layer instanceof Layer.Points || layer instanceof Layer.Bubbles
                        ? new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius)
                        : new Rectangle2D.Double(-5, -5, 10, 10),
                color);
    }
}
