package org.genemix.workbench.results;

import org.eclipse.swt.graphics.Rectangle;

/**
 * The part of a heat map that is in view.
 *
 * @param area where the cells are on the canvas
 * @param top the first row in view
 * @param left the first column in view
 */
record Viewport(Rectangle area, int rows, int columns, int top, int left, double rowHeight, double columnWidth) {
    int bottom() {
        return (int) Math.min(rows, top + Math.ceil(area.height / rowHeight));
    }

    int right() {
        return (int) Math.min(columns, left + Math.ceil(area.width / columnWidth));
    }

    int y(int row) {
        return area.y + (int) Math.max(-10_000, Math.min(10_000, Math.round((row - top) * rowHeight)));
    }

    int x(int column) {
        return area.x + (int) Math.round((column - left) * columnWidth);
    }

    int rowAt(int y) {
        return (int) Math.max(0, Math.min(rows - 1, top + Math.floor((y - area.y) / rowHeight)));
    }

    int columnAt(int x) {
        return (int) Math.max(0, Math.min(columns - 1, left + Math.floor((x - area.x) / columnWidth)));
    }

    /** The number of lines of pixels for the rows in view: one for each row, or fewer where rows must share them. */
    int lines() {
        return Math.max(1, Math.min(bottom() - top, area.height));
    }

    /** The first row of a line. */
    int rowOfLine(int line) {
        return top + (int) ((long) line * (bottom() - top) / lines());
    }
}
