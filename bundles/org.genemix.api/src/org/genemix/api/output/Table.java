package org.genemix.api.output;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.internal.text.Names;

/** A table of the result, stored as {@code tables/NAME.tsv}. Cells are computed when they are read. */
public final class Table {
    /** A named column. */
    public sealed interface Column {
        String name();
    }

    /** Numbers by row; NaN is a missing value. */
    public record NumberColumn(String name, IntToDoubleFunction cells) implements Column {}

    /** Texts by row. */
    public record TextColumn(String name, IntFunction<String> cells) implements Column {}

    private final String name;
    private final String title;
    private final String caption;
    private final int rows;
    private final boolean perGene;
    private final List<Column> columns;

    private Table(String name, String title, String caption, int rows, boolean perGene, List<Column> columns) {
        this.name = Names.requireFileName(name);
        this.title = title;
        this.caption = caption;
        this.rows = rows;
        this.perGene = perGene;
        this.columns = List.copyOf(columns);
    }

    /** A table with no columns yet. Its name has lower-case letters, digits and hyphens. */
    public static Table of(String name, String title, int rows) {
        return new Table(name, title, "", rows, false, List.of());
    }

    /** A table with a row for each gene and a first column {@code gene}. It is shown in the order of the user's file. */
    public static Table perGene(String name, String title, ExpressionMatrix matrix) {
        List<Column> names = List.of(new TextColumn("gene", matrix.genes()::get));
        return new Table(name, title, "", matrix.geneCount(), true, names);
    }

    /** A copy with a few sentences on how to read it. */
    public Table withCaption(String text) {
        return new Table(name, title, text, rows, perGene, columns);
    }

    /** A copy with these columns added. */
    public Table with(List<? extends Column> more) {
        return new Table(
                name,
                title,
                caption,
                rows,
                perGene,
                Stream.<Column>concat(columns.stream(), more.stream()).toList());
    }

    /** A copy with a column of numbers added. */
    public Table numbers(String column, IntToDoubleFunction cells) {
        return with(List.of(new NumberColumn(column, cells)));
    }

    /** A copy with a column of numbers for each name; {@code rowOf} gives all of one row's, and is asked once a row. */
    public Table numbers(List<String> names, IntFunction<double[]> rowOf) {
        var last = new AtomicReference<>(Map.entry(-1, new double[0]));
        IntFunction<double[]> cached =
                row -> last.updateAndGet(known -> known.getKey() == row ? known : Map.entry(row, rowOf.apply(row)))
                        .getValue();
        return with(IntStream.range(0, names.size())
                .mapToObj(column -> new NumberColumn(names.get(column), row -> cached.apply(row)[column]))
                .toList());
    }

    /** A copy with a column of texts added. */
    public Table texts(String column, IntFunction<String> cells) {
        return with(List.of(new TextColumn(column, cells)));
    }

    /** These rows, in this order. */
    public Table selectRows(int[] chosen) {
        int[] order = chosen.clone();
        List<Column> selected =
                columns.stream().map(column -> select(column, order)).toList();
        return new Table(name, title, caption, order.length, perGene, selected);
    }

    private static Column select(Column column, int[] order) {
        if (column instanceof NumberColumn numbers) {
            return new NumberColumn(column.name(), row -> numbers.cells().applyAsDouble(order[row]));
        }
        return new TextColumn(
                column.name(), row -> ((TextColumn) column).cells().apply(order[row]));
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public String caption() {
        return caption;
    }

    public int rows() {
        return rows;
    }

    public boolean isPerGene() {
        return perGene;
    }

    public List<Column> columns() {
        return columns;
    }

    /** One cell of the first numeric column of this name. */
    public double number(String column, int row) {
        return column(NumberColumn.class, column).cells().applyAsDouble(row);
    }

    /** One cell of the first text column of this name. */
    public String text(String column, int row) {
        return column(TextColumn.class, column).cells().apply(row);
    }

    private <C extends Column> C column(Class<C> type, String column) {
        // This is asked for every cell.
        for (Column candidate : columns) {
            if (type.isInstance(candidate) && candidate.name().equals(column)) {
                return type.cast(candidate);
            }
        }
        throw new NoSuchElementException("table " + name + " has no such column: " + column);
    }
}
