package org.genemix.figures;

import java.awt.Graphics2D;
import java.util.List;

/** One way for a figure's panels to share a room. Lengths are in points before any shrinking, unless they are a {@link Size}. */
interface PanelLayout {
    /** The scale at which the type is just legible. */
    double LEAST_SCALE = FigureRenderer.LEGIBLE / Palette.TICKS.getSize2D();

    Size naturalSize();

    double naturalHeight(double width);

    /** By how much everything must shrink to fit. */
    double scale(Size size);

    /** Draws on graphics that are already scaled. */
    List<PanelArea> draw(Graphics2D graphics, Size size);
}
