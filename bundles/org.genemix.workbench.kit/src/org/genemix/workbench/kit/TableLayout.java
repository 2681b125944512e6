package org.genemix.workbench.kit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.result.Glossary;

/** Where the rows and columns of a {@link TableCanvas} are. The first column stays in view. */
final class TableLayout {
    static final int PADDING = 6;
    private static final int MEASURED_CELLS = 3000;
    private static final int LONGEST = 44;
    /** A cluster's name can be a sentence, and must not push its gene's probability out of view. */
    private static final int LONGEST_CLUSTER = 18;

    private static final int LONGEST_LAST = 200;
    private static final double BOLD = 1.12;

    private final int[] widths;
    private final int rowHeight;

    /** The widths are judged from the heading and from rows spread over the table. Nothing follows the last, so it is not cut. */
    TableLayout(Table table, double digitWidth, int rowHeight, int chipColumn) {
        this.rowHeight = rowHeight;
        widths = new int[table.columns().size()];
        int sampled = Math.min(table.rows(), Math.min(40, MEASURED_CELLS / Math.max(1, widths.length)));
        Arrays.setAll(widths, index -> {
            Table.Column column = table.columns().get(index);
            // A number that was not sampled often has one more leading zero, and must not be cut.
            int spare = column instanceof Table.NumberColumn ? 1 : 0;
            double widest = IntStream.range(0, sampled)
                    .mapToDouble(at -> spare + digits(Cells.brief(column, (int) ((long) at * table.rows() / sampled))))
                    .reduce(Math.max(BOLD * digits(Glossary.heading(column.name())) + 1, 6), Math::max);
            int longest = index == widths.length - 1
                    ? LONGEST_LAST
                    : index == chipColumn && index > 0 ? LONGEST_CLUSTER : LONGEST;
            return (int) (Math.min(widest, longest) * digitWidth) + 2 * PADDING;
        });
        if (chipColumn >= 0) {
            widths[chipColumn] += rowHeight / 2 + PADDING;
        }
    }

    /** A text's width in digits, by the kinds of its letters. Measuring thousands of cells would hold up the window. */
    private static double digits(String text) {
        return text.chars()
                .mapToDouble(symbol -> "MWmw=<>%@".indexOf(symbol) >= 0
                        ? 1.55
                        : Character.isUpperCase(symbol) ? 1.2 : " .,;:ijl".indexOf(symbol) >= 0 ? 0.55 : 1)
                .sum();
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
