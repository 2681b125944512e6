package org.genemix.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.input.ColumnRole;
import org.genemix.internal.text.Decimals;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** A table's columns, with their first cells, while they are given their roles. The first role that a column gets is its own. */
final class Columns {
    /** A column of text may hold a few numbers, as one of symbols does; a sample may hold a few bad cells. */
    private static final double LEAST_NUMBERS_IN_SAMPLE = 0.2;

    final Row header;
    final Rows rows;
    private final List<Row> data;
    private final NumberCells numbers;
    private final SortedMap<Integer, ColumnRole> roles = new TreeMap<>();
    private final List<String> names;

    Columns(Row header, Rows rows, NumberCells numbers) throws IOException {
        this.header = header;
        this.rows = rows;
        this.numbers = numbers;
        int filled = header.filled();
        data = rows.peek(MatrixBody.ROWS_JUDGED).stream()
                .filter(row -> !(row.isComment() && row.filled() < filled - 1))
                .toList();
        names = new ArrayList<>(header.cells(0, Math.max(header.width(), 1)));
    }

    /** Those that hold anything and have no role yet. */
    List<Integer> undecided() {
        return IntStream.range(0, names.size())
                .filter(column -> !roles.containsKey(column)
                        && (!heading(column).isEmpty() || cells(column).anyMatch(cell -> !cell.isEmpty())))
                .boxed()
                .toList();
    }

    List<Integer> withRole(ColumnRole.Role role) {
        return roles.keySet().stream()
                .filter(column -> Objects.requireNonNull(roles.get(column)).role() == role)
                .toList();
    }

    void give(int column, ColumnRole.Role role, String reason) {
        roles.putIfAbsent(
                column,
                new ColumnRole(heading(column).isEmpty() ? "column " + (column + 1) : heading(column), role, reason));
    }

    void giveAll(IntPredicate test, ColumnRole.Role role, String reason) {
        undecided().stream().filter(test::test).toList().forEach(column -> give(column, role, reason));
    }

    /** Gives a sample another name than its heading. */
    void rename(int column, String name) {
        names.set(column, name);
    }

    String name(int column) {
        return names.get(column);
    }

    String heading(int column) {
        return header.cell(column);
    }

    OptionalInt find(String heading) {
        return IntStream.range(0, names.size())
                .filter(column -> heading(column).equalsIgnoreCase(heading))
                .findFirst();
    }

    int rowCount() {
        return data.size();
    }

    Stream<String> cells(int column) {
        return data.stream().map(row -> row.cell(column));
    }

    /** The cells that are numbers, under either decimal mark. */
    DoubleStream values(int column) {
        return cells(column)
                .mapToDouble(cell -> Decimals.parse(cell.replace(',', '.')))
                .filter(Double::isFinite);
    }

    boolean isText(int column) {
        List<String> present =
                cells(column).filter(cell -> !numbers.isMissing(cell)).toList();
        return !present.isEmpty()
                && present.stream().filter(NumberCells::isNumber).count() < LEAST_NUMBERS_IN_SAMPLE * present.size();
    }

    Layout layout() {
        return new Layout(new Row(header.line(), List.copyOf(names)), new TreeMap<>(roles));
    }
}
