package org.genemix.figures;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.genemix.api.output.Figure;
import org.jfree.chart.text.TextUtils;

/** Chooses a layout for a figure and its room, and draws it with one legend below. */
final class ChartRenderer implements FigureRenderer {

    static {
        // JFreeChart would draw turned text as outlines, which can be neither searched nor edited.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    @Override
    public Size naturalSize(Figure figure) {
        return layout(figure, Double.POSITIVE_INFINITY).naturalSize();
    }

    @Override
    public double naturalHeight(Figure figure, double width) {
        return layout(figure, width).naturalHeight(width);
    }

    @Override
    public double typeSize(Figure figure, Size size) {
        return Palette.TICKS.getSize2D() * layout(figure, size).scale(size);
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
        PanelLayout layout = layout(figure, size);
        double scale = layout.scale(size);
        graphics.scale(scale, scale);
        List<PanelArea> areas = layout.draw(graphics, size);
        Legend.draw(figure, graphics, new Size(size.width() / scale, size.height() / scale));
        return areas;
    }

    private static PanelLayout layout(Figure figure, double width) {
        return CompositeLayout.suits(figure)
                ? new CompositeLayout(figure)
                : SmallMultiples.hasNotes(figure) ? new SmallMultiples(figure) : Grid.within(figure, width);
    }

    /** Where panels with their own axes would leave the type too small, they share their axes. */
    private static PanelLayout layout(Figure figure, Size size) {
        PanelLayout usual = layout(figure, size.width());
        return usual.scale(size) < PanelLayout.LEAST_SCALE - 1e-9 && SmallMultiples.suits(figure)
                ? new SmallMultiples(figure)
                : usual;
    }
}
