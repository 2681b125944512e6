package org.genemix.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Style;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;

/** Paints one layer within a plot's axes. */
final class LayerPainter {
    /** The radius, in points. */
    static final double LARGEST_BUBBLE = 7.5;

    private final Graphics2D graphics;
    private final Rectangle2D area;
    private final ValueAxis xAxis;
    private final ValueAxis yAxis;

    private LayerPainter(Graphics2D graphics, Rectangle2D area, ValueAxis xAxis, ValueAxis yAxis) {
        this.graphics = graphics;
        this.area = area;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    static XYAnnotation annotation(Layer layer) {
        return new AbstractXYAnnotation() {
            @Override
            public void draw(
                    Graphics2D graphics,
                    XYPlot plot,
                    Rectangle2D area,
                    ValueAxis x,
                    ValueAxis y,
                    int index,
                    @Nullable PlotRenderingInfo info) {
                new LayerPainter(graphics, area, x, y).paint(layer);
            }
        };
    }

    static Stroke stroke(Style style) {
        return switch (style.emphasis()) {
            case FAINT -> new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
            case NORMAL -> new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
            case DASHED ->
                new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
            case STRONG -> new BasicStroke(2.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
        };
    }

    static Color color(Layer layer) {
        boolean faint = layer.style().emphasis() == Style.Emphasis.FAINT;
        double opacity = layer instanceof Layer.Band ? 0.2 : faint ? 0.35 : 1;
        return Palette.translucent(Palette.colour(layer.style().color()), opacity);
    }

    private void paint(Layer layer) {
        graphics.setPaint(color(layer));
        graphics.setStroke(stroke(layer.style()));
        if (layer instanceof Layer.Line line) {
            graphics.draw(path(line.x(), line.y(), true));
            if (line.x().size() == 1) {
                dots(line.x(), line.y(), 3);
            }
        } else if (layer instanceof Layer.Points points) {
            dots(
                    points.x(),
                    points.y(),
                    layer.style().emphasis() == Style.Emphasis.STRONG
                            ? 4.5
                            : layer.style().emphasis() == Style.Emphasis.FAINT ? 1.5 : 2.2);
        } else if (layer instanceof Layer.Band band) {
            graphics.fill(path(thereAndBack(band.x(), band.x()), thereAndBack(band.lower(), band.upper()), false));
        } else if (layer instanceof Layer.Bars bars) {
            bars(bars);
        } else if (layer instanceof Layer.HeatMap map) {
            cells(map);
        } else if (layer instanceof Layer.Tiles tiles) {
            tiles(tiles);
        } else if (layer instanceof Layer.Correlations tiles) {
            correlations(tiles);
        } else if (layer instanceof Layer.Bubbles bubbles) {
            IntStream.range(0, bubbles.x().size())
                    .forEach(at -> dots(
                            List.of(bubbles.x().get(at)),
                            List.of(bubbles.y().get(at)),
                            radius(bubbles.sizes().get(at))));
        }
    }

    static double radius(double size) {
        return LARGEST_BUBBLE * Math.sqrt(size > 0 ? Math.min(1, size) : 0);
    }

    /** Tiles of next to nothing stay white. */
    private void tiles(Layer.Tiles tiles) {
        double largest = tiles.rows().stream()
                .flatMap(List::stream)
                .filter(Double::isFinite)
                .max(Double::compare)
                .orElse(0.0);
        for (int row = 0; row < tiles.rows().size(); row++) {
            for (int column = 0; column < tiles.rows().get(row).size(); column++) {
                double value = tiles.rows().get(row).get(column);
                double share = Math.sqrt(value / largest);
                if (share > 0.03 || value >= 0.5) {
                    tile(
                            row,
                            column,
                            Palette.sequential(share),
                            share > 0.6,
                            value >= 0.5 ? Long.toString(Math.round(value)) : "");
                }
            }
        }
    }

    private void correlations(Layer.Correlations tiles) {
        for (int row = 0; row < tiles.rows().size(); row++) {
            for (int column = 0; column < tiles.rows().get(row).size(); column++) {
                double value = tiles.rows().get(row).get(column);
                tile(
                        row,
                        column,
                        Palette.diverging(value),
                        Math.abs(value) > 0.65,
                        tiles.sure().get(row).get(column)
                                ? String.format(Locale.ROOT, "%.2f", value).replace("0.", ".")
                                : "");
            }
        }
    }

    /** A number that is too wide for its tile is left to its shade. */
    private void tile(int row, int column, Color fill, boolean isDark, String text) {
        var tile = new Rectangle2D.Double();
        tile.setFrameFromDiagonal(x(column - 0.5), y(row - 0.5), x(column + 0.5), y(row + 0.5));
        graphics.setPaint(fill);
        graphics.fill(tile);
        Font font = Palette.TICKS;
        if (!text.isEmpty() && Text.width(text, font) <= tile.getWidth()) {
            graphics.setFont(font);
            graphics.setPaint(isDark ? Color.WHITE : Palette.INK);
            graphics.drawString(text, (float) (tile.getCenterX() - Text.width(text, font) / 2), (float)
                    (tile.getCenterY() + 0.36 * font.getSize2D()));
        }
    }

    private static List<Double> thereAndBack(List<Double> there, List<Double> back) {
        return Stream.concat(
                        there.stream(), IntStream.range(0, back.size()).mapToObj(at -> back.get(back.size() - 1 - at)))
                .toList();
    }

    private Path2D path(List<Double> x, List<Double> y, boolean breaksAtGaps) {
        var path = new Path2D.Double();
        boolean open = false;
        for (int at = 0; at < x.size(); at++) {
            double px = x(x.get(at));
            double py = y(y.get(at));
            if (!Double.isFinite(px + py)) {
                open &= !breaksAtGaps;
            } else if (open) {
                path.lineTo(px, py);
            } else {
                path.moveTo(px, py);
                open = true;
            }
        }
        return path;
    }

    /** All dots are one path of zero-length lines with round ends, which keeps a file of thousands small. */
    private void dots(List<Double> x, List<Double> y, double radius) {
        var path = new Path2D.Double();
        for (int at = 0; at < x.size(); at++) {
            double px = x(x.get(at));
            double py = y(y.get(at));
            if (Double.isFinite(px + py)) {
                path.moveTo(px, py);
                path.lineTo(px + 0.01, py);
            }
        }
        graphics.setStroke(new BasicStroke((float) (2 * radius), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.draw(path);
    }

    private void bars(Layer.Bars bars) {
        for (int at = 0; at < bars.x().size(); at++) {
            var bar = new Rectangle2D.Double();
            bar.setFrameFromDiagonal(
                    x(bars.x().get(at) - bars.width() / 2),
                    y(0),
                    x(bars.x().get(at) + bars.width() / 2),
                    y(bars.y().get(at)));
            if (Double.isFinite(bar.getWidth() + bar.getHeight())) {
                graphics.fill(bar);
            }
        }
    }

    private void cells(Layer.HeatMap map) {
        int rows = map.rows().size();
        int columns = rows == 0 ? 0 : map.rows().get(0).size();
        if (columns == 0) {
            return;
        }
        // Viewers smooth an enlarged image, so each cell is several pixels.
        int across = Math.max(1, 800 / columns);
        int down = Math.max(1, 600 / rows);
        var image = new BufferedImage(columns * across, rows * down, BufferedImage.TYPE_INT_RGB);
        int[] line = new int[image.getWidth()];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Arrays.fill(
                        line,
                        column * across,
                        (column + 1) * across,
                        Palette.diverging(map.rows().get(row).get(column) / map.limit())
                                .getRGB());
            }
            image.setRGB(0, row * down, line.length, down, line, 0, 0);
        }
        graphics.drawImage(
                image,
                (int) Math.round(area.getX()),
                (int) Math.round(area.getY()),
                (int) Math.round(area.getWidth()),
                (int) Math.round(area.getHeight()),
                null);
    }

    private double x(double value) {
        return xAxis.valueToJava2D(value, area, RectangleEdge.BOTTOM);
    }

    private double y(double value) {
        return yAxis.valueToJava2D(value, area, RectangleEdge.LEFT);
    }
}
