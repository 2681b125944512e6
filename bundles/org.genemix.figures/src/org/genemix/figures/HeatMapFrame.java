package org.genemix.figures;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.internal.text.Decimals;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** What stands around a heat map: the colours and names of its row groups, the strips above it, and the colour scale. */
final class HeatMapFrame {
    private static final double SCALE_WIDTH = 84;
    private static final double NAME_WIDTH = 130;
    private static final double LEADER = 14;

    private static final double STRIP = 9;
    private static final double LINE_HEIGHT = 12;
    private static final double STRIP_HEIGHT = 15;
    private static final double SMALLEST_LABEL = 0.7;

    private HeatMapFrame() {}

    /** The room needed on the left. */
    static double namesWidth(Layer.HeatMap map) {
        return STRIP
                + 20
                + Axes.widest(
                        Stream.concat(
                                        map.groups().stream().flatMap(group -> lines(group).stream()),
                                        map.strips().stream().map(Layer.Strip::name))
                                .toList(),
                        Axes.LONGEST_NAME);
    }

    /** How many lines the name of a row group of this height may have. */
    private static List<String> lines(Layer.RowGroup group) {
        return group.label()
                .lines()
                .flatMap(line -> Text.wrapped(line, Palette.TICKS, NAME_WIDTH).stream())
                .toList();
    }

    private static Optional<Layer.RowLabels> labels(Panel panel) {
        return panel.layers().stream()
                .filter(Layer.RowLabels.class::isInstance)
                .map(Layer.RowLabels.class::cast)
                .findFirst();
    }

    private static double labelsWidth(Panel panel) {
        return labels(panel)
                .map(own -> LEADER + Axes.widest(own.labels(), Axes.LONGEST_NAME))
                .orElse(0.0);
    }

    /** The room needed on the right. */
    static double rightWidth(Panel panel) {
        return labelsWidth(panel) + SCALE_WIDTH;
    }

    /** The height that the cells need, for every name beside them to be written. */
    static double leastHeight(Panel panel) {
        return LINE_HEIGHT * labels(panel).map(own -> own.labels().size()).orElse(0);
    }

    /** Where not all fit, those of the smallest groups are left out. */
    private static void paintGroupNames(Layer.HeatMap map, Graphics2D graphics, Rectangle2D area) {
        List<Layer.RowGroup> groups = map.groups();
        var named = new TreeSet<Integer>();
        double used = 0;
        for (int group : IntStream.range(0, groups.size())
                .boxed()
                .sorted(Comparator.comparingInt(at -> -groups.get(at).rows()))
                .toList()) {
            double height = LINE_HEIGHT * lines(groups.get(group)).size();
            if (height > 0 && used + height <= area.getHeight() + LINE_HEIGHT / 2) {
                named.add(group);
                used += height;
            }
        }
        List<List<String>> names =
                named.stream().map(groups::get).map(HeatMapFrame::lines).toList();
        double[] wanted = named.stream()
                .mapToDouble(group -> area.getY()
                        + area.getHeight()
                                * (groups.stream()
                                                .limit(group)
                                                .mapToInt(Layer.RowGroup::rows)
                                                .sum()
                                        + groups.get(group).rows() / 2.0)
                                / map.rows().size())
                .toArray();
        double[] middles = Callouts.place(
                wanted,
                names.stream().mapToDouble(lines -> LINE_HEIGHT * lines.size()).toArray(),
                area.getY(),
                area.getMaxY() + LINE_HEIGHT / 2);
        double edge = area.getX() - STRIP - 3;
        for (int at = 0; at < middles.length; at++) {
            List<String> lines = names.get(at);
            for (int line = 0; line < lines.size(); line++) {
                paintName(
                        lines.get(line),
                        NAME_WIDTH,
                        graphics,
                        edge - 9,
                        middles[at] + (line - (lines.size() - 1) / 2.0) * LINE_HEIGHT);
            }
            if (Math.abs(middles[at] - wanted[at]) > 2) {
                graphics.draw(new Line2D.Double(edge - 8, middles[at], edge, wanted[at]));
            }
        }
    }

    private static void paintLabels(Layer.RowLabels labels, int rows, Graphics2D graphics, Rectangle2D area) {
        double[] wanted = labels.rows().stream()
                .mapToDouble(row -> area.getY() + area.getHeight() * (row + 0.5) / rows)
                .toArray();
        double step = Math.min(LINE_HEIGHT, area.getHeight() / wanted.length);
        double[] middles =
                Callouts.place(wanted, Arrays.stream(wanted).map(any -> step).toArray(), area.getY(), area.getMaxY());
        graphics.setPaint(Palette.INK);
        graphics.setFont(Palette.TICKS.deriveFont((float) Math.min(Palette.TICKS.getSize2D(), step)));
        for (int at = 0; at < middles.length; at++) {
            graphics.draw(new Line2D.Double(area.getMaxX(), wanted[at], area.getMaxX() + LEADER - 2, middles[at]));
            TextUtils.drawAlignedString(
                    Text.printable(labels.labels().get(at)),
                    graphics,
                    (float) (area.getMaxX() + LEADER),
                    (float) middles[at],
                    TextAnchor.CENTER_LEFT);
        }
        graphics.setFont(Palette.TICKS);
    }

    /** The room needed above. */
    static double stripsHeight(Layer.HeatMap map) {
        return STRIP_HEIGHT * map.strips().size();
    }

    /** Under the middle of each run of columns, the labels of those strips that have no room for theirs in this width. */
    static List<String> crampedLabels(Layer.HeatMap map, double width) {
        int columns = map.rows().get(0).size();
        double column = (width - namesWidth(map)) / columns;
        String[] whole = Collections.nCopies(columns, "").toArray(String[]::new);
        for (Layer.Strip strip : map.strips()) {
            if (strip.spans().stream()
                    .anyMatch(span ->
                            Text.width(Text.printable(span.label()), Palette.TICKS) + 2 > column * span.columns())) {
                List<String> own = strip.spans().stream()
                        .flatMap(span -> Collections.nCopies(span.columns(), span.label()).stream())
                        .toList();
                Arrays.setAll(whole, at -> (whole[at] + " " + own.get(at)).strip());
            }
        }
        var labels = new ArrayList<>(Collections.nCopies(columns, ""));
        for (int start = 0, end = 1; end <= columns; end++) {
            if (end == columns || !whole[end].equals(whole[start])) {
                labels.set((start + end - 1) / 2, whole[start]);
                start = end;
            }
        }
        return labels;
    }

    static void paint(Panel panel, Layer.HeatMap map, Graphics2D graphics, Rectangle2D area, double scale) {
        double room = namesWidth(map);
        graphics.setFont(Palette.TICKS);
        graphics.setStroke(new BasicStroke(0.6f));
        double top = area.getY();

        for (Layer.RowGroup group : map.groups()) {
            double height = area.getHeight() * group.rows() / map.rows().size();
            graphics.setPaint(Palette.colour(group.color()));
            graphics.fill(new Rectangle2D.Double(area.getX() - STRIP - 3, top, STRIP, height));
            graphics.setPaint(Palette.INK);
            if (height >= 3) {
                graphics.draw(new Line2D.Double(area.getX(), top, area.getMaxX(), top));
            }
            top += height;
        }
        paintGroupNames(map, graphics, area);
        labels(panel).ifPresent(labels -> paintLabels(labels, map.rows().size(), graphics, area));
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
                new Rectangle2D.Double(
                        area.getMaxX() + labelsWidth(panel) + 14,
                        area.getY() + 6,
                        12,
                        Math.min(180, area.getHeight() - 12)));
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
        List<String> lines = Text.wrapped(map.style().label(), Palette.TICKS, bar.getHeight() + 10);
        for (int line = 0; line < lines.size(); line++) {
            TextUtils.drawRotatedString(
                    lines.get(line),
                    graphics,
                    (float) bar.getMaxX() + 39 + 11 * line,
                    (float) bar.getCenterY(),
                    TextAnchor.CENTER,
                    -Math.PI / 2,
                    TextAnchor.CENTER);
        }
    }
}
