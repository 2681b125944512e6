package org.genemix.io.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/**
 * Where things are in a matrix's rows. Columns count from 0; one that is none of these must be empty.
 *
 * @param header the headings, one for each column
 * @param id the column of identifiers
 * @param values the columns of numbers
 * @param annotations the columns of text about the genes
 * @param ignored columns that hold nothing of use, such as row numbers
 */
public record Layout(Row header, int id, List<Integer> values, List<Integer> annotations, List<Integer> ignored) {
    /** For a format that says where the values are: the columns before and after them are annotations. */
    public static Layout of(Row header, List<Integer> values, Rows rows, Options options) {
        int id = givenId(header, rows, options).orElse(0);
        Set<Integer> taken = Set.copyOf(values);
        if (taken.contains(id)) {
            throw rows.fault(header, id, "this column holds values, so it cannot be --id-column.");
        }
        List<Integer> annotations = IntStream.range(0, header.width())
                .filter(column -> column != id && !taken.contains(column))
                .boxed()
                .toList();
        return new Layout(header, id, values, annotations, List.of());
    }

    /** The column that {@code --id-column} names. */
    static OptionalInt givenId(Row header, Rows rows, Options options) {
        Optional<String> wanted = options.find(ReadOptions.ID_COLUMN);
        if (wanted.isEmpty()) {
            return OptionalInt.empty();
        }
        List<String> names = header.cells(0, header.width());
        return OptionalInt.of(IntStream.range(0, names.size())
                .filter(column -> names.get(column).equalsIgnoreCase(wanted.get()))
                .boxed()
                .findFirst()
                .or(() -> IntStream.range(0, names.size())
                        .filter(column -> Integer.toString(column + 1).equals(wanted.get()))
                        .boxed()
                        .findFirst())
                .orElseThrow(() -> rows.fault(
                        header,
                        "there is no column '" + wanted.get() + "' for --id-column. "
                                + Names.hint(wanted.get(), names))));
    }

    List<String> headings(List<Integer> columns) {
        return columns.stream()
                .map(column -> header.cell(column).isEmpty() ? "column " + (column + 1) : header.cell(column))
                .toList();
    }
}
