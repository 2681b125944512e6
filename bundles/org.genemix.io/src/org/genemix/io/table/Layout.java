package org.genemix.io.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/**
 * Where things are in a matrix's rows.
 *
 * @param header a name for each column, which for a sample may differ from its heading
 * @param roles by column, from 0; one that has none must be empty
 */
public record Layout(Row header, SortedMap<Integer, ColumnRole> roles) {
    /** For a format that says where the values are: the columns before and after them are annotations. */
    public static Layout of(Row header, List<Integer> values, Rows rows, Options options) {
        int id = givenId(header, rows, options).orElse(0);
        Set<Integer> taken = Set.copyOf(values);
        if (taken.contains(id)) {
            throw rows.fault(header, id, "this column holds values, so it cannot be --id-column.");
        }
        var roles = new TreeMap<Integer, ColumnRole>();
        for (int column = 0; column < Math.max(header.width(), id + 1); column++) {
            ColumnRole.Role role = column == id
                    ? ColumnRole.Role.IDENTIFIER
                    : taken.contains(column) ? ColumnRole.Role.SAMPLE : ColumnRole.Role.ANNOTATION;
            roles.put(column, new ColumnRole(header.cell(column), role, "the format says so"));
        }
        return new Layout(header, roles);
    }

    private List<Integer> with(ColumnRole.Role... wanted) {
        return roles.entrySet().stream()
                .filter(column -> List.of(wanted).contains(column.getValue().role()))
                .map(Map.Entry::getKey)
                .toList();
    }

    int id() {
        return with(ColumnRole.Role.IDENTIFIER).get(0);
    }

    List<Integer> values() {
        return with(ColumnRole.Role.SAMPLE);
    }

    /** The columns that are kept as text about the genes. */
    List<Integer> annotations() {
        return with(ColumnRole.Role.ANNOTATION, ColumnRole.Role.STATISTIC);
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
