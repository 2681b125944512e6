package org.genemix.workbench.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.genemix.api.output.Layer;
import org.genemix.figures.Palette;
import org.genemix.view.HeatMapCells;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;

/** Paints what surrounds a heat map's cells: clusters, sample annotations, names, the selection and the colour scale. */
record HeatMapPainter(GC gc, FilteredResult filtered, Viewport view) {
    static final int STRIP = 10;
    private static final int GAP = 4;
    private static final int LONGEST_SAMPLE_NAME = 80;

    /** Where the cells go on a canvas of this size. */
    static Rectangle cellArea(GC gc, FilteredResult filtered, Rectangle canvas) {
        HeatMapCells cells = filtered.openResult().cells();
        int line = gc.getFontMetrics().getHeight();
        int left = STRIP
                + 2 * GAP
                + Math.min(
                        canvas.width / 5,
                        widest(
                                gc,
                                Stream.concat(
                                        cells.strips().stream().map(Layer.Strip::name),
                                        filtered.clusters().members().keySet().stream()
                                                .map(filtered.result().clusters()::get)
                                                .map(filtered.result().family()::titleOf))));
        int right = STRIP
                + Math.min(
                        canvas.width / 6,
                        widest(
                                gc,
                                Arrays.stream(filtered.clustered())
                                        .mapToObj(filtered.clusters().clustering()::nameOf)));
        int top = GAP + cells.strips().size() * (line + 1) + 2;
        int width = Math.max(1, canvas.width - left - right);
        int bottom = GAP
                + (width / cells.columns() >= line - GAP
                        ? Math.min(
                                LONGEST_SAMPLE_NAME,
                                widest(gc, IntStream.range(0, cells.columns()).mapToObj(cells::sample)))
                        : 0);
        return new Rectangle(left, top, width, Math.max(1, canvas.height - top - bottom));
    }

    private static int widest(GC gc, Stream<String> names) {
        return names.limit(200)
                .max(Comparator.comparingInt(String::length))
                .map(name -> gc.stringExtent(name).x + 2 * GAP)
                .orElse(0);
    }

    private int line() {
        return gc.getFontMetrics().getHeight();
    }

    void paint(Picked picked) {
        Color ink = gc.getForeground();
        int y = GAP;
        for (Layer.Strip strip : filtered.openResult().cells().strips()) {
            gc.setForeground(ink);
            flushRight(strip.name(), view.area().x - GAP, y);
            strip(strip, y);
            y += line() + 1;
        }
        gc.setForeground(ink);
        sampleNames();
        gc.setClipping(0, view.area().y, Short.MAX_VALUE, view.area().height);
        clusters();
        selection(picked);
        for (int row = view.top(); view.rowHeight() >= line() - GAP && row < view.bottom(); row++) {
            gc.drawString(
                    filtered.clusters().clustering().nameOf(filtered.clustered()[row]),
                    edge() + STRIP,
                    (view.y(row) + view.y(row + 1) - line()) / 2,
                    true);
        }
    }

    private int edge() {
        return view.area().x + view.area().width;
    }

    private void flushRight(String text, int right, int y) {
        String fitted = Widgets.fitted(gc, text, right);
        gc.drawString(fitted, right - gc.stringExtent(fitted).x, y, true);
    }

    private void strip(Layer.Strip strip, int y) {
        int column = 0;
        for (Layer.Span span : strip.spans()) {
            int start = Math.max(column, view.left());
            column += span.columns();
            int end = Math.min(column, view.right());
            if (start < end) {
                span(span, view.x(start), Math.min(edge(), view.x(end)) - view.x(start), y);
            }
        }
    }

    private void span(Layer.Span span, int x, int width, int y) {
        gc.setBackground(Widgets.colour(Palette.strip(span.shade()).getRGB()));
        gc.fillRectangle(x, y, Math.max(1, width - 1), line());
        if (width > line()) {
            String text = Widgets.fitted(gc, span.label(), width - 2);
            gc.setForeground(Widgets.colour(Palette.onStrip(span.shade()).getRGB()));
            gc.drawString(
                    text.length() < 3 && text.endsWith("…") ? "" : text,
                    x + (width - gc.stringExtent(text).x) / 2,
                    y,
                    true);
        }
    }

    private void sampleNames() {
        if (view.area().width / view.columns() < line() - GAP) {
            return;
        }
        var turn = new Transform(gc.getDevice());
        turn.rotate(-90);
        gc.setTransform(turn);
        for (int column = view.left(); column < view.right(); column++) {
            String name = Widgets.fitted(gc, filtered.openResult().cells().sample(column), LONGEST_SAMPLE_NAME);
            gc.drawString(
                    name,
                    -(view.area().y + view.area().height + 2 + gc.stringExtent(name).x),
                    (view.x(column) + view.x(column + 1) - line()) / 2,
                    true);
        }
        gc.setTransform(null);
        turn.dispose();
    }

    private void clusters() {
        int row = 0;
        int free = Integer.MIN_VALUE;
        for (Map.Entry<Integer, List<Integer>> cluster :
                filtered.clusters().members().entrySet()) {
            int from = view.y(Math.max(row, view.top()));
            row += cluster.getValue().size();
            int to = view.y(Math.min(row, view.bottom()));
            if (to > from) {
                gc.setBackground(Widgets.ofStyle(filtered.colourOf(cluster.getKey())));
                gc.fillRectangle(view.area().x - STRIP - 1, from, STRIP, to - from);
                int y = Math.max(view.area().y, (from + to - line()) / 2);
                if (y >= free && to - from > 3 && y + line() <= view.area().y + view.area().height + 2) {
                    flushRight(
                            filtered.result()
                                    .family()
                                    .titleOf(filtered.result().clusters().get(cluster.getKey())),
                            view.area().x - STRIP - GAP,
                            y);
                    free = y + line() - 2;
                    gc.drawLine(view.area().x, from, edge() - 1, from);
                }
            }
        }
    }

    /** A bar beside each run of lines that hold a selected gene. */
    private void selection(Picked picked) {
        gc.setBackground(gc.getForeground());
        int[] genes = filtered.clustered();
        for (int line = 0; line < view.lines() && !picked.rows().isEmpty(); line++) {
            int from = view.rowOfLine(line);
            int to = view.rowOfLine(line + 1);
            boolean any = false;
            for (int row = from; row < to && !any; row++) {
                any = picked.rows().get(genes[row]);
            }
            if (any) {
                gc.fillRectangle(edge() + 2, view.y(from), STRIP - GAP, Math.max(2, view.y(to) - view.y(from)));
            }
        }
    }
}
