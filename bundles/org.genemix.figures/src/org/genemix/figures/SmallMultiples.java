package org.genemix.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Panel;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Many small panels that share their axes, which are labelled once. A title's further lines are notes under it. */
final class SmallMultiples implements PanelLayout {
    private static final double LEFT = 50;
    private static final double GAP = 10;
    private static final double LINE = 12;
    private static final double LEAST_WIDTH = 82;
    private static final double NOTED_WIDTH = 160;
    private static final double LEAST_PLOT = 40;
    private static final double EASY_PLOT = 75;
    private static final int MOST_NOTE_LINES = 5;

    private final Figure figure;
    private final Panel first;
    private final List<Integer> colours;

    SmallMultiples(Figure figure) {
        this(figure, List.of());
    }

    /** {@code colours} gives the chip before each title, if there are to be any. */
    SmallMultiples(Figure figure, List<Integer> colours) {
        this.figure = figure;
        this.colours = colours;
        first = figure.panels().get(0);
    }

    static boolean suits(Figure figure) {
        Panel first = figure.panels().get(0);
        return figure.panels().size() > 1
                && first.y().scale() != Axis.Scale.CATEGORY
                && figure.panels().stream()
                        .allMatch(panel -> panel.x().equals(first.x())
                                && panel.y().equals(first.y())
                                && PanelPainter.heatMap(panel).isEmpty());
    }

    static boolean hasNotes(Figure figure) {
        return figure.panels().stream().anyMatch(panel -> panel.title().contains("\n"))
                && (figure.panels().size() == 1 || suits(figure));
    }

    /** One arrangement: so many columns, with at most so many lines of notes in each panel. */
    private final class Plan {
        private final int columns;
        private final int rows;
        private final double width;
        private final int noteLines;
        private final Map<Integer, Integer> headings = new HashMap<>();

        Plan(double room, int columns, int noteLines) {
            this.columns = columns;
            this.noteLines = noteLines;
            rows = (figure.panels().size() + columns - 1) / columns;
            width = (room - LEFT) / columns - GAP;
        }

        List<String> title(Panel panel) {
            String title = panel.title().lines().findFirst().orElse("");
            double room = width - (colours.isEmpty() ? 0 : LINE);
            return Text.wrapped(
                    Text.width(title, Palette.SMALL_TITLES) <= room
                            ? title
                            : title.replaceAll("^Cluster | genes?(?=\\)$)", ""),
                    Palette.SMALL_TITLES,
                    room);
        }

        /** Whole notes: the first, and as many more as fit. */
        List<String> notes(Panel panel) {
            var lines = new ArrayList<String>();
            for (String note : panel.title().lines().skip(1).toList()) {
                List<String> own = Text.wrapped(note, Palette.TICKS, width - 6);
                if (!lines.isEmpty() && lines.size() + own.size() > noteLines) {
                    break;
                }
                IntStream.range(0, own.size()).forEach(at -> lines.add((at == 0 ? "" : "  ") + own.get(at)));
            }
            return lines;
        }

        double heading(int row) {
            return GAP
                    + 2
                    + LINE
                            * headings.computeIfAbsent(
                                    row,
                                    any -> figure.panels().stream()
                                            .skip((long) row * columns)
                                            .limit(columns)
                                            .mapToInt(panel -> title(panel).size()
                                                    + notes(panel).size())
                                            .max()
                                            .orElse(0));
        }

        boolean turnsNames() {
            return Axes.mustTurn(first.x(), width, false);
        }

        double tickNames() {
            return turnsNames() ? Axes.widest(first.x().categories(), Axes.LONGEST_NAME) + 10 : 20;
        }

        /** The height of all but the plots. */
        double fixed() {
            return IntStream.range(0, rows).mapToDouble(this::heading).sum() + tickNames() + 20;
        }

        double plot(double height) {
            return (height - fixed()) / rows;
        }
    }

    /** The plans that are wide enough, the most comfortable first. */
    private Stream<Plan> plans(double room) {
        int panels = figure.panels().size();
        int most = Math.max(1, Math.min(panels, (int) ((room - LEFT) / (LEAST_WIDTH + GAP))));
        int easy = Math.max(1, Math.min(Math.min(most, (int) Math.ceil(Math.sqrt(panels))), (int)
                ((room - LEFT) / NOTED_WIDTH)));
        return IntStream.rangeClosed(easy, most)
                .boxed()
                .flatMap(columns ->
                        IntStream.of(MOST_NOTE_LINES, 3, 1).mapToObj(lines -> new Plan(room, columns, lines)));
    }

    private Plan plan(double room, double height) {
        return plans(room)
                .filter(plan -> plan.plot(height) >= LEAST_PLOT)
                .findFirst()
                .orElseGet(() -> plans(room).reduce((earlier, later) -> later).orElseThrow());
    }

    double easyHeight(double room) {
        Plan plan = plans(room).findFirst().orElseThrow();
        return plan.fixed() + plan.rows * EASY_PLOT;
    }

    /** Whether the panels fit into this room at some legible plan. */
    boolean fits(double room, double height) {
        return room >= LEFT + LEAST_WIDTH && plan(room, height).plot(height) >= LEAST_PLOT;
    }

    @Override
    public Size naturalSize() {
        return new Size(960, naturalHeight(960));
    }

    @Override
    public double naturalHeight(double width) {
        double scale = easyScale(width);
        return Math.ceil(scale * (easyHeight(width / scale) + Legend.height(figure, width / scale)));
    }

    @Override
    public double scale(Size size) {
        return largestScale(
                hasNotes(figure) ? easyScale(size.width()) : LEAST_SCALE,
                scale -> fits(
                        size.width() / scale, size.height() / scale - Legend.height(figure, size.width() / scale)));
    }

    /** Full size on a screen, and the least legible in a journal's column. */
    private static double easyScale(double width) {
        return Math.max(LEAST_SCALE, Math.min(1, width / 600));
    }

    /** The first that fits, going down from {@code start} and stopping at the least legible scale on the way. */
    static double largestScale(double start, DoublePredicate fits) {
        return DoubleStream.iterate(
                        start,
                        scale -> scale > 0.05,
                        scale -> scale > LEAST_SCALE ? Math.max(LEAST_SCALE, scale - 0.05) : 0.93 * scale)
                .filter(fits)
                .findFirst()
                .orElse(0.05);
    }

    @Override
    public List<PanelArea> draw(Graphics2D graphics, Size size) {
        double scale = scale(size);
        double width = size.width() / scale;
        return draw(
                graphics,
                new Rectangle2D.Double(0, 0, width, size.height() / scale - Legend.height(figure, width)),
                scale);
    }

    List<PanelArea> draw(Graphics2D graphics, Rectangle2D room, double scale) {
        Plan plan = plan(room.getWidth(), room.getHeight());
        double height = Math.max(1, plan.plot(room.getHeight()));
        var areas = new ArrayList<PanelArea>();
        double top = room.getY() - height;
        for (int at = 0; at < figure.panels().size(); at++) {
            top += at % plan.columns == 0 ? height + plan.heading(at / plan.columns) : 0;
            var area = new Rectangle2D.Double(
                    room.getX() + LEFT + at % plan.columns * (plan.width + GAP), top, plan.width, height);
            areas.add(drawPlot(graphics, plan, at, area, scale));
            drawHeading(graphics, plan, at, area.getX(), top - plan.heading(at / plan.columns) + GAP + LINE - 2);
        }
        graphics.setFont(Palette.LABELS);
        graphics.setPaint(Palette.INK);
        TextUtils.drawAlignedString(
                Text.fitted(first.x().label(), Palette.LABELS, room.getWidth() - LEFT),
                graphics,
                (float) (room.getCenterX() + LEFT / 2),
                (float) room.getMaxY() - 3,
                TextAnchor.BOTTOM_CENTER);
        TextUtils.drawRotatedString(
                Text.fitted(first.y().label(), Palette.LABELS, room.getHeight()),
                graphics,
                (float) room.getX() + 10,
                (float) room.getCenterY(),
                TextAnchor.CENTER,
                -Math.PI / 2,
                TextAnchor.CENTER);
        return areas;
    }

    private PanelArea drawPlot(Graphics2D graphics, Plan plan, int at, Rectangle2D area, double scale) {
        ValueAxis x = PanelPainter.axis(figure, first, true);
        ValueAxis y = PanelPainter.axis(figure, first, false);
        x.setLabel(null);
        y.setLabel(null);
        y.setTickLabelInsets(new RectangleInsets(0, 2, 0, 4));
        x.setVerticalTickLabels(plan.turnsNames());
        // Under a panel with none below it there is room for names, even if its row is not the last.
        x.setTickLabelsVisible(at + plan.columns >= figure.panels().size());
        y.setTickLabelsVisible(at % plan.columns == 0);
        XYPlot plot = PanelPainter.plot(figure.panels().get(at), x, y);
        var below = new AxisSpace();
        below.setBottom(plan.tickNames());
        var beside = new AxisSpace();
        beside.setLeft(LEFT);
        plot.setFixedDomainAxisSpace(below);
        plot.setFixedRangeAxisSpace(beside);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.draw(
                graphics,
                new Rectangle2D.Double(
                        area.getX() - LEFT, area.getY(), area.getWidth() + LEFT, area.getHeight() + plan.tickNames()),
                null,
                null,
                null);
        return PanelPainter.located(area, x, y, scale);
    }

    private void drawHeading(Graphics2D graphics, Plan plan, int at, double left, double baseline) {
        Panel panel = figure.panels().get(at);
        double indent = at < colours.size() ? LINE : 0;
        if (indent > 0) {
            graphics.setPaint(Palette.colour(colours.get(at)));
            graphics.fill(new Rectangle2D.Double(left, baseline - 8, 8, 8));
        }
        List<String> title = plan.title(panel);
        List<String> notes = plan.notes(panel);
        graphics.setPaint(Palette.INK);
        graphics.setFont(Palette.SMALL_TITLES);
        IntStream.range(0, title.size())
                .forEach(line -> graphics.drawString(
                        title.get(line), (float) (left + indent), (float) (baseline + LINE * line)));
        graphics.setFont(Palette.TICKS);
        IntStream.range(0, notes.size())
                .forEach(line -> graphics.drawString(
                        notes.get(line), (float) left, (float) (baseline + LINE * (title.size() + line))));
    }
}
