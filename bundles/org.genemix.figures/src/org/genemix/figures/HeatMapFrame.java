package org.genemix.figures;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.genemix.api.output.Layer;
import org.genemix.internal.text.Decimals;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** What stands around a heat map: the coloured strip and names of its row groups, and the colour scale. */
final class HeatMapFrame {
    static final double SCALE_WIDTH = 80;

    private static final double STRIP = 9;
    private static final double LINE_HEIGHT = 12;

    private HeatMapFrame() {}

    /** The room needed on the left. */
    static double namesWidth(Layer.HeatMap map) {
        return STRIP
                + 14
                + Axes.widest(map.groups().stream().map(Layer.RowGroup::label).toList(), Axes.LONGEST_NAME);
    }

    static void paint(Layer.HeatMap map, Graphics2D graphics, Rectangle2D area) {
        graphics.setFont(Palette.TICKS);
        graphics.setStroke(new BasicStroke(0.6f));
        double top = area.getY();
        double lastName = Double.NEGATIVE_INFINITY;
        for (Layer.RowGroup group : map.groups()) {
            double height = area.getHeight() * group.rows() / map.rows().size();
            graphics.setPaint(Palette.series(group.color()));
            graphics.fill(new Rectangle2D.Double(area.getX() - STRIP - 3, top, STRIP, height));
            graphics.setPaint(Palette.INK);
            if (height >= 3) {
                graphics.draw(new Line2D.Double(area.getX(), top, area.getMaxX(), top));
            }
            double middle = top + height / 2;
            if (middle - lastName >= LINE_HEIGHT && height >= 3) {
                // Placed by its true width: the widths that JFreeChart uses are rounded letter by letter.
                String name = Text.fitted(group.label(), Palette.TICKS, namesWidth(map) - STRIP - 13);
                TextUtils.drawAlignedString(
                        name,
                        graphics,
                        (float) (area.getX() - STRIP - 7 - Text.width(name, Palette.TICKS)),
                        (float) middle,
                        TextAnchor.CENTER_LEFT);
                lastName = middle;
            }
            top += height;
        }
        paintScale(
                map,
                graphics,
                new Rectangle2D.Double(area.getMaxX() + 14, area.getY() + 6, 12, Math.min(180, area.getHeight() - 12)));
    }

    private static void paintScale(Layer.HeatMap map, Graphics2D graphics, Rectangle2D bar) {
        int steps = 41;
        for (int step = 0; step < steps; step++) {
            graphics.setPaint(Palette.diverging(1 - 2.0 * step / (steps - 1)));
            graphics.fill(new Rectangle2D.Double(
                    bar.getX(),
                    bar.getY() + bar.getHeight() * step / steps,
                    bar.getWidth(),
                    bar.getHeight() / steps + 0.5));
        }
        graphics.setPaint(Palette.INK);
        for (int side = -1; side <= 1; side++) {
            TextUtils.drawAlignedString(
                    Decimals.rounded(side * map.limit(), 2),
                    graphics,
                    (float) bar.getMaxX() + 4,
                    (float) (bar.getCenterY() - side * bar.getHeight() / 2),
                    TextAnchor.CENTER_LEFT);
        }
        TextUtils.drawRotatedString(
                Text.fitted(map.style().label(), Palette.TICKS, bar.getHeight()),
                graphics,
                (float) bar.getMaxX() + 42,
                (float) bar.getCenterY(),
                TextAnchor.CENTER,
                -Math.PI / 2,
                TextAnchor.CENTER);
    }
}
