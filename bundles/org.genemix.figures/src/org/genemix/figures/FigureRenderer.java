package org.genemix.figures;

import java.awt.Graphics2D;
import java.util.List;
import org.genemix.api.output.Figure;

/** Draws figures on any {@link Graphics2D}. Another drawing library would come in behind this interface. */
public interface FigureRenderer {
    /** The least type size that journals take, in points. */
    double LEGIBLE = 6;

    /** The renderer that the product uses. */
    static FigureRenderer standard() {
        return new ChartRenderer();
    }

    /** The size at which the figure reads well. */
    Size naturalSize(Figure figure);

    /** The height at which it reads well at this width. */
    double naturalHeight(Figure figure, double width);

    /** The size of the smallest type, in points. Where there is too little room everything shrinks, and nothing is cut. */
    double typeSize(Figure figure, Size size);

    /** Draws the figure from the origin, and returns where each panel went. */
    List<PanelArea> draw(Figure figure, Graphics2D graphics, Size size);
}
