package org.genemix.figures;

import java.awt.Dimension;
import java.awt.Graphics2D;
import org.genemix.api.output.Figure;

/** Draws figures on any {@link Graphics2D}. Another drawing library would come in behind this interface. */
public interface FigureRenderer {
    /** The renderer that the product uses. */
    static FigureRenderer standard() {
        return new ChartRenderer();
    }

    /** The size, in points, at which the figure reads well. */
    Dimension naturalSize(Figure figure);

    /** Draws the figure from the origin, at this size. */
    void draw(Figure figure, Graphics2D graphics, Dimension size);
}
