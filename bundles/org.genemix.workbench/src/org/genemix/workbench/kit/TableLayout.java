package org.genemix.workbench.kit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Cells;

/** Where the rows and columns of a {@link TableCanvas} are. The first column stays in view. */
final class TableLayout {
    static final int PADDING = 6;
    private static final int MEASURED_CELLS = 3000;
    private static final int LONGEST = 44;

    private final int[] widths;
    private final int rowHeight;

    /** The widths are judged from the heading and from rows spread over the table. */
    TableLayout(Table table, double characterWidth, int rowHeight, int chipColumn) {
        this.rowHeight = rowHeight;
        int sampled = Math.min(
                table.rows(),
                Math.min(40, MEASURED_CELLS / Math.max(1, table.columns().size())));
        widths = table.columns().stream()
                .mapToInt(column -> IntStream.range(0, sampled)
                        .map(at -> Cells.brief(column, (int) ((long) at * table.rows() / sampled))
                                .length())
                        .reduce(Math.max(column.name().length() + 1, 6), Math::max))
                .map(characters -> (int) (Math.min(characters, LONGEST) * characterWidth) + 2 * PADDING)
                .toArray();
        if (chipColumn >= 0) {
            widths[chipColumn] += rowHeight / 2 + PADDING;
        }
    }

    int rowHeight() {
        return rowHeight;
    }

    int width(int column) {
        return widths[column];
    }

    void resize(int column, int width) {
        widths[column] = Math.max(4 * PADDING, width);
    }

    int total() {
        return Arrays.stream(widths).sum();
    }

    /** The column at this distance from the left when the rest are scrolled by so much; −1 if there is none. */
    int columnAt(int x, int scrolled) {
        int right = 0;
        for (int column = 0; column < widths.length; column++) {
            right += widths[column];
            if (x < right - (column == 0 ? 0 : scrolled)) {
                return column;
            }
        }
        return -1;
    }
}
