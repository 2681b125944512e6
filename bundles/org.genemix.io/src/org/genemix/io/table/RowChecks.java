package org.genemix.io.table;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** Refuses a row that is cut short, runs over, or has swallowed others. */
final class RowChecks {
    private final Rows rows;
    private final Layout layout;
    private final int id;
    private final int lastNeeded;
    private final int samples;
    private final List<Integer> annotations;
    private final BitSet known = new BitSet();

    RowChecks(Rows rows, Layout layout) {
        this.rows = rows;
        this.layout = layout;
        id = layout.id();
        lastNeeded = Math.max(id, Collections.max(layout.values()));
        samples = layout.values().size();
        annotations = layout.annotations();
        layout.roles().keySet().forEach(known::set);
    }

    static String shortened(String text) {
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }

    void requireShape(Row row) {
        if (!rows.isWorkbook()) {
            requireClosedQuotes(row);
            if (row.cells().size() <= lastNeeded) {
                throw rows.fault(
                        row,
                        "this row has " + Names.count(row.cells().size(), "cell") + ", but the header has "
                                + layout.header().width()
                                + ". The file may be truncated. If values are missing, write NA for each.");
            }
        }
        for (int column = known.nextClearBit(0); column < row.cells().size(); column = known.nextClearBit(column + 1)) {
            if (!row.cell(column).isEmpty()) {
                throw rows.fault(
                        row,
                        column,
                        "'" + shortened(row.cell(column))
                                + "' is in a column that has no name in the header. Name the column, or see whether a cell in this row holds the delimiter.");
            }
        }
    }

    /** A stray quote in a name swallows the lines down to the next one, and would lose their genes without a trace. */
    private void requireClosedQuotes(Row row) {
        requireClosedQuote(row, id, 0);
        for (int column : annotations) {
            requireClosedQuote(row, column, samples);
        }
    }

    private void requireClosedQuote(Row row, int column, int leastDelimiters) {
        String text = column < row.cells().size() ? row.cells().get(column) : "";
        boolean broken = text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
        if (broken
                && text.chars()
                                .filter(symbol ->
                                        symbol == rows.delimiter().orElseThrow().symbol())
                                .count()
                        >= Math.max(1, leastDelimiters)) {
            throw rows.fault(row, column, "a quote (\") opens here and is not closed on this line. Remove it.");
        }
    }
}
