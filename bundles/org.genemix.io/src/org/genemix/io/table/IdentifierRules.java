package org.genemix.io.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;

/** Finds the column that names the genes. */
record IdentifierRules(Columns columns) {
    /** Numbers that name genes are at least this share distinct. */
    private static final double DISTINCT_SHARE = 0.9;

    void apply(Options options) {
        List<Integer> used = columns.undecided();
        if (used.size() < 2 && columns.withRole(ColumnRole.Role.SAMPLE).isEmpty()) {
            throw columns.rows.fault(
                    columns.header,
                    "there is only one column, read as " + columns.rows.format()
                            + ". If the cells are separated otherwise, add --delimiter.");
        }
        Layout.givenId(columns.header, columns.rows, options)
                .ifPresent(column -> columns.give(column, ColumnRole.Role.IDENTIFIER, "you said so"));
        if (used.size() > 2 && numbersRows(used.get(0)) && (columns.isText(used.get(1)) || isHeadedAsId(used.get(1)))) {
            columns.give(used.get(0), ColumnRole.Role.UNUSED, "it only numbers the rows");
        } else if (used.size() > 1 && columns.heading(used.get(0)).equals("GID")) {
            columns.give(used.get(0), ColumnRole.Role.UNUSED, "it holds the keys of a tree");
        }
        if (columns.withRole(ColumnRole.Role.IDENTIFIER).isEmpty()) {
            guess(columns.undecided());
        }
    }

    /** The first column, unless it holds measurements: then the first with text. */
    private void guess(List<Integer> candidates) {
        Optional<Integer> first = candidates.stream().findFirst();
        Optional<Integer> headed = candidates.stream()
                .filter(column -> columns.isText(column) && isHeadedAsId(column))
                .findFirst();
        int id = first.filter(column -> columns.isText(column)
                        || isHeadedAsId(column)
                        || columns.heading(column).isEmpty())
                .or(() -> headed)
                .or(() -> first.filter(column -> !holdsMeasurements(candidates)))
                .or(() -> candidates.stream().filter(columns::isText).findFirst())
                .orElseThrow(
                        () -> columns.rows.fault(
                                columns.header,
                                first.orElse(0),
                                "no column names the genes: this first one holds measurements. Add a column of identifiers, or name it with --id-column."));
        columns.give(
                id,
                ColumnRole.Role.IDENTIFIER,
                id == candidates.get(0) ? "it comes first" : "it is the first with names");
    }

    /** Numbers that name genes are whole, do not repeat much, and are not headed like the sample beside them. */
    private boolean holdsMeasurements(List<Integer> candidates) {
        int first = candidates.get(0);
        boolean likeSample = candidates.size() > 1
                && columns.header.line() > 0
                && columns.heading(first)
                        .replaceAll("\\d", "")
                        .equals(columns.heading(candidates.get(1)).replaceAll("\\d", ""));
        return likeSample
                || columns.cells(first).distinct().count() < DISTINCT_SHARE * columns.rowCount()
                || columns.cells(first)
                        .anyMatch(cell -> cell.contains(".") || cell.contains(",") || cell.startsWith("-"));
    }

    private boolean isHeadedAsId(int column) {
        return !columns.heading(column).isEmpty() && Headings.namesRows(columns.heading(column));
    }

    private boolean numbersRows(int column) {
        double[] values = columns.cells(column).mapToDouble(Decimals::parse).toArray();
        // R keeps the old numbers of rows that were filtered, and leaves the heading empty.
        boolean unnamed = columns.heading(column).isEmpty();
        return values.length > 0
                && IntStream.range(0, values.length)
                        .allMatch(row -> unnamed
                                ? values[row] == Math.rint(values[row])
                                : values[row] == values[0] + row && values[0] <= 1);
    }
}
