package org.genemix.workbench.kit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.Decimals;

/**
 * How a table is searched and sorted.
 *
 * @param search a row is kept if a text in it holds any of these words
 * @param column −1 for the table's own order
 */
record RowOrder(String search, int column, boolean descending) {
    /** A click sorts upwards, a second downwards, and a third brings back the table's own order. */
    RowOrder afterClickOn(int clicked) {
        return clicked != column
                ? new RowOrder(search, clicked, false)
                : new RowOrder(search, descending ? -1 : column, !descending);
    }

    int[] apply(Table table, int[] rows) {
        // A pasted list of genes finds them all.
        List<String> words = Stream.of(search.toLowerCase(Locale.ROOT).split("[\\s,;]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        List<Table.Column> texts = table.columns().stream()
                .filter(Table.TextColumn.class::isInstance)
                .toList();
        IntStream found = Arrays.stream(rows)
                .filter(row -> words.isEmpty()
                        || texts.stream()
                                .map(text -> Cells.brief(text, row).toLowerCase(Locale.ROOT))
                                .anyMatch(cell -> words.stream().anyMatch(cell::contains)));
        return column < 0
                ? found.toArray()
                : found.boxed()
                        .sorted(comparator(table))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    /** Texts that are numbers sort as numbers, and what is missing comes last either way. */
    private Comparator<Integer> comparator(Table table) {
        Table.Column sorted = table.columns().get(column);
        double sign = descending ? -1 : 1;
        if (sorted instanceof Table.NumberColumn numbers) {
            double[] keys = IntStream.range(0, table.rows())
                    .mapToDouble(row -> sign * numbers.cells().applyAsDouble(row))
                    .toArray();
            return Comparator.comparingDouble(row -> keys[row]);
        }
        List<String> texts = IntStream.range(0, table.rows())
                .mapToObj(row -> Cells.brief(sorted, row))
                .toList();
        double[] keys =
                texts.stream().mapToDouble(text -> sign * Decimals.parse(text)).toArray();
        return Comparator.<Integer>comparingDouble(row -> keys[row])
                .thenComparing(
                        texts::get,
                        descending ? String.CASE_INSENSITIVE_ORDER.reversed() : String.CASE_INSENSITIVE_ORDER);
    }
}
