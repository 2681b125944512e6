package org.genemix.figures;

import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;

/**
 * Where a panel's plot was drawn, in points from the figure's top left.
 *
 * @param x the value on the horizontal axis at a distance from the left
 * @param y the value on the vertical axis at a distance from the top
 */
public record PanelArea(Rectangle2D bounds, DoubleUnaryOperator x, DoubleUnaryOperator y) {}
