package org.genemix.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Identifiers;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.genemix.result.TextTable;

/** Reads a table of text, such as a sample sheet or a gene annotation, around the names that it is expected to hold. */
public final class SheetTable {
    private static final Set<String> MISSING_TEXT = Set.of("NA", "N/A", "n/a", "NaN", "nan", "#N/A", "<NA>", "NULL");
    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("([-+−]?\\d[\\d.,\\h'’]*+(?:[eE][-+]?\\d+)?)([\\p{L}%/]*+)");

    private SheetTable() {}

    /**
     * Reads all rows. Titles and comments above the table are skipped, and so are empty columns.
     *
     * @param isName whether a cell is one of the expected names; a first row that holds one is not a header
     */
    public static TextTable read(Rows rows, Predicate<String> isName) throws IOException {
        var all = new ArrayList<Row>();
        long bytes = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            all.add(row);
            bytes += row.cells().stream().mapToLong(Limits::bytesOf).sum();
            Limits.requireRoomToRead(rows.name(), 2 * bytes);
        }
        List<Row> table = all.stream()
                .filter(row -> !row.isComment() || isName.test(row.cell(0)))
                .toList();
        if (table.isEmpty()) {
            throw new InputException(rows.name() + " is empty.");
        }
        int named = IntStream.range(0, table.size())
                .filter(index -> holds(table.get(index), isName))
                .findFirst()
                .orElse(table.size() - 1);
        int width = table.stream()
                .skip(named)
                .limit(MatrixBody.ROWS_JUDGED)
                .mapToInt(Row::width)
                .max()
                .orElse(0);
        // Where spaces separate cells, a title can have more of them than the table.
        boolean spaced = rows.delimiter().equals(Optional.of(Delimiter.SPACE));
        int first = IntStream.range(0, named)
                .filter(index -> (spaced
                                ? table.get(index).width() == width
                                : table.get(index).width() >= width)
                        && table.get(index).filled() >= Math.min(2, width - 1))
                .findFirst()
                .orElse(named);
        boolean headerless = first == named && holds(table.get(named), isName);
        int above = all.indexOf(table.get(first)) - 1;
        // R's header is one cell short, and is then the row above the first that is as wide as the table.
        boolean shortHeader = above >= 0
                && all.get(above).width() == width - 1
                && all.get(above).filled() == width - 1
                && !all.get(above).isComment()
                && (headerless || width > 2);
        if (shortHeader) {
            return build(rows, all.get(above).shifted(), table.subList(first, table.size()));
        }
        if (headerless) {
            boolean commented = above >= 0 && all.get(above).width() == width && width > 1;
            return build(
                    rows,
                    commented ? all.get(above) : new Row(0, Collections.nCopies(width, "")),
                    table.subList(first, table.size()));
        }
        return build(rows, table.get(first), table.subList(first + 1, table.size()));
    }

    /** A sheet that runs across, with the samples in one row, as a table with a row for each. Empty if it runs down. */
    public static Optional<TextTable> turned(Rows rows, Predicate<String> isName) throws IOException {
        List<Row> top = rows.peek(MatrixBody.ROWS_JUDGED).stream()
                .filter(row -> !row.isComment())
                .toList();
        ToLongFunction<Row> named = row ->
                row.cells(0, row.width()).stream().filter(isName).distinct().count();
        long down = top.stream().filter(row -> named.applyAsLong(row) > 0).count();
        Optional<Row> names = top.stream()
                .filter(row -> named.applyAsLong(row) > Math.max(1, down))
                .findFirst();
        return names.map(header -> {
            List<Row> lines = top.stream().filter(row -> row.filled() > 1).toList();
            int width = lines.stream().mapToInt(Row::width).max().orElse(0);
            List<Row> aligned = lines.stream()
                    .map(row -> row.equals(header) && isName.test(row.cell(0)) && row.width() == width - 1
                            ? row.shifted()
                            : row)
                    .toList();
            return new TextTable(
                    Headings.distinct(aligned.stream()
                            .map(row -> row.line() == header.line()
                                    ? "sample"
                                    : row.cell(0).isEmpty() ? "line " + row.line() : row.cell(0))
                            .toList()),
                    IntStream.range(1, width)
                            .mapToObj(column -> aligned.stream()
                                    .map(row -> row.cell(column))
                                    .toList())
                            .toList());
        });
    }

    private static boolean holds(Row row, Predicate<String> isName) {
        return row.cells(0, row.width()).stream().anyMatch(isName);
    }

    private static TextTable build(Rows rows, Row header, List<Row> body) {
        int width = Math.max(header.width(), header.line() == 0 ? header.cells().size() : 0);
        for (Row row : body) {
            if (row.width() > width) {
                throw rows.fault(
                        row,
                        row.width() - 1,
                        "'" + row.cell(row.width() - 1)
                                + "' is in a column that has no name in the header. Name the column, or put quotes around a cell that holds the delimiter.");
            }
        }
        int[] used = IntStream.range(0, width)
                .filter(column -> !header.cell(column).isEmpty()
                        || body.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .toArray();
        List<String> headings = Arrays.stream(used)
                .mapToObj(column -> header.cell(column).isEmpty()
                        ? "column" + (column + 1)
                        : Identifiers.composed(header.cell(column)))
                .toList();
        return new TextTable(
                Headings.distinct(headings),
                body.stream()
                        .map(row -> Arrays.stream(used).mapToObj(row::cell).toList())
                        .toList());
    }

    /**
     * A column of a sample sheet with missing values empty, and numbers with a decimal point. Words such as "none" and
     * "ND" can be groups, so they count as missing only among numbers.
     */
    public static List<String> cleaned(List<String> column) {
        List<Matcher> quantities = column.stream()
                .filter(cell -> !NumberCells.isUsuallyMissing(cell))
                .map(NUMBER_AND_UNIT::matcher)
                .toList();
        boolean numeric = quantities.stream().allMatch(Matcher::matches)
                && column.stream().noneMatch("none"::equalsIgnoreCase)
                && quantities.stream().map(Matcher::group).distinct().count() > 1;
        var numbers = new NumberCells(false, Options.defaults());
        List<String> digits = numeric
                ? quantities.stream().map(quantity -> quantity.group(1).strip()).toList()
                : List.of();
        numbers.learn(digits);
        if (!numeric || digits.stream().anyMatch(text -> numbers.read(text) == NumberCells.UNREADABLE)) {
            return column.stream()
                    .map(cell -> MISSING_TEXT.contains(cell) ? "" : Identifiers.composed(cell))
                    .toList();
        }
        return column.stream()
                .map(NUMBER_AND_UNIT::matcher)
                .map(quantity -> quantity.matches() ? respelled(quantity, numbers) : "")
                .toList();
    }

    /** A number that is already plain keeps its spelling, since 035 may be the name of a group. */
    private static String respelled(Matcher quantity, NumberCells numbers) {
        String digits = quantity.group(1).strip();
        double value = numbers.read(digits);
        return Decimals.parse(digits) == value
                ? quantity.group()
                : (Decimals.exact(value) + " " + quantity.group(2)).strip();
    }
}
