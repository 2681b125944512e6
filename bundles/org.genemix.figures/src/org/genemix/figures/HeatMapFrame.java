package org.genemix.figures;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.output.Layer;
import org.genemix.internal.text.Decimals;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** What stands around a heat map: the colours and names of its row groups, the strips above it, and the colour scale. */
final class HeatMapFrame {
    static final double SCALE_WIDTH = 80;

    private static final double STRIP = 9;
    private static final double LINE_HEIGHT = 12;
    private static final double STRIP_HEIGHT = 15;
    private static final double SMALLEST_LABEL = 0.7;

    private HeatMapFrame() {}

    /** The room needed on the left. */
    static double namesWidth(Layer.HeatMap map) {
        return STRIP
                + 14
                + Axes.widest(
                        Stream.concat(
                                        map.groups().stream()
                                                .flatMap(group -> group.label().lines()),
                                        map.strips().stream().map(Layer.Strip::name))
                                .toList(),
                        Axes.LONGEST_NAME);
    }

    /** How many lines the name of a row group of this height may have. */
    static int lines(double height) {
        return Math.max(1, (int) (height / LINE_HEIGHT));
    }

    /** The room needed above. */
    static double stripsHeight(Layer.HeatMap map) {
        return STRIP_HEIGHT * map.strips().size();
    }

    /** Whether there are strips, and all their labels fit in a panel of this width. */
    static boolean stripsAreLegible(Layer.HeatMap map, double width) {
        double column =
                (width - namesWidth(map) - SCALE_WIDTH) / map.rows().get(0).size();
        return !map.strips().isEmpty()
                && map.strips().stream()
                        .flatMap(strip -> strip.spans().stream())
                        .allMatch(span ->
                                Text.width(Text.printable(span.label()), Palette.TICKS) + 2 <= column * span.columns());
    }

    static void paint(Layer.HeatMap map, Graphics2D graphics, Rectangle2D area, double scale) {
        double room = namesWidth(map) - STRIP - 13;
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
                List<String> lines = group.label().lines().toList();
                for (int line = 0; line < lines.size(); line++) {
                    lastName = middle + (line - (lines.size() - 1) / 2.0) * LINE_HEIGHT;
                    paintName(lines.get(line), room, graphics, area.getX() - STRIP - 7, lastName);
                }
            }
            top += height;
        }
        top = area.getY() - stripsHeight(map);
        for (Layer.Strip strip : map.strips()) {
            var line = new Rectangle2D.Double(area.getX(), top, area.getWidth(), STRIP_HEIGHT - 2);
            paintName(strip.name(), room, graphics, area.getX() - 4, line.getCenterY());
            paintStrip(strip, graphics, line, Math.min(1, Math.max(SMALLEST_LABEL, PanelLayout.LEAST_SCALE / scale)));
            top += STRIP_HEIGHT;
        }
        paintScale(
                map,
                graphics,
                new Rectangle2D.Double(area.getMaxX() + 14, area.getY() + 6, 12, Math.min(180, area.getHeight() - 12)));
    }

    private static void paintName(String name, double room, Graphics2D graphics, double right, double middle) {
        String shown = Text.fitted(name, Palette.TICKS, room);
        graphics.setPaint(Palette.INK);
        // Placed by its true width: the widths that JFreeChart uses are rounded letter by letter.
        TextUtils.drawAlignedString(
                shown,
                graphics,
                (float) (right - Text.width(shown, Palette.TICKS)),
                (float) middle,
                TextAnchor.CENTER_LEFT);
    }

    private static void paintStrip(Layer.Strip strip, Graphics2D graphics, Rectangle2D line, double smallest) {
        double column = line.getWidth()
                / strip.spans().stream().mapToInt(Layer.Span::columns).sum();
        Font font = stripFont(strip, column, smallest);
        graphics.setFont(font);
        double left = line.getX();
        for (Layer.Span span : strip.spans()) {
            double width = column * span.columns();
            graphics.setPaint(Palette.strip(span.shade()));
            graphics.fill(new Rectangle2D.Double(left, line.getY(), width > 4 ? width - 0.8 : width, line.getHeight()));
            // Part of a name or a number would mislead, so a label is whole or absent.
            String label = Text.printable(span.label());
            double margin = (width - Text.width(label, font)) / 2;
            if (margin >= 1) {
                graphics.setPaint(Palette.onStrip(span.shade()));
                TextUtils.drawAlignedString(
                        label, graphics, (float) (left + margin), (float) line.getCenterY(), TextAnchor.CENTER_LEFT);
            }
            left += width;
        }
        graphics.setFont(Palette.TICKS);
    }

    /** The largest at which every label fits that can fit at a size one can read. */
    private static Font stripFont(Layer.Strip strip, double column, double smallest) {
        double shrunk = strip.spans().stream()
                .mapToDouble(
                        span -> (column * span.columns() - 3) / Text.width(Text.printable(span.label()), Palette.TICKS))
                .filter(share -> share >= smallest)
                .reduce(1, Math::min);
        return Palette.TICKS.deriveFont((float) (shrunk * Palette.TICKS.getSize2D()));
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
