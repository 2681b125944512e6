package org.genemix.internal.table;

import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;

/** The cells of a table as a person reads them. */
public final class Cells {
    private Cells() {}

    /** Text as it is, and a number to four significant digits. */
    public static String brief(Table.Column column, int row) {
        return column instanceof Table.NumberColumn numbers
                ? Decimals.brief(numbers.cells().applyAsDouble(row))
                : ((Table.TextColumn) column).cells().apply(row);
    }

    /** As {@link #brief}, with the end of a longer text left out. */
    public static String shortened(Table.Column column, int row, int longest) {
        String text = brief(column, row);
        return text.length() > longest ? text.substring(0, longest - 1) + "…" : text;
    }
}
