package org.genemix.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;

/** An analysis of a result, to be stored in it. It replaces an earlier one of the same name. */
public record Addition(Notes.Note note, List<Table> tables, List<Figure> figures, List<String> warnings) {
    public Result addTo(Result result) {
        return result.with(
                replacing(result.tables(), tables, Table::name),
                replacing(result.figures(), figures, Figure::name),
                result.notes().with(note));
    }

    static <T> List<T> replacing(List<T> old, List<T> added, Function<T, String> name) {
        var byName = new LinkedHashMap<String, T>();
        Stream.concat(old.stream(), added.stream()).forEachOrdered(item -> byName.put(name.apply(item), item));
        return List.copyOf(byName.values());
    }

    /** The table to show first. */
    public Table headline() {
        return tables.stream()
                .filter(table -> table.name().equals(Result.LEADING_SETS) && table.rows() > 0)
                .findFirst()
                .orElse(tables.get(0));
    }
}
