package org.genemix.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;

/** A table of proteins' intensities, in which a zero means that the protein was not quantified. */
interface ProteinTable extends KnownTable {
    /**
     * Gives each column its role.
     *
     * @param offered the columns of each measure, the best first, under their samples' names
     * @param naming the headings of the columns that name a protein */
    static Optional<ValueScale> assign(
            Columns columns, Options options, Map<String, Map<Integer, String>> offered, String naming) {
        Optional<Set<String>> listed = MatrixTable.listed(options);
        listed.ifPresentOrElse(
                headings -> columns.giveAll(
                        column -> headings.contains(columns.heading(column)),
                        ColumnRole.Role.SAMPLE,
                        "the sheet lists it"),
                () -> chooseMeasure(columns, options, offered));
        new IdentifierRules(columns).apply(options);
        columns.giveAll(
                column -> columns.heading(column).matches(naming), ColumnRole.Role.ANNOTATION, "it names the protein");
        columns.giveAll(
                column -> true,
                ColumnRole.Role.UNUSED,
                listed.isPresent() ? "the sheet does not list it" : "it is about the identification");
        return offered.entrySet().stream()
                .filter(measure ->
                        columns.withRole(ColumnRole.Role.SAMPLE).stream().anyMatch(measure.getValue()::containsKey))
                .findFirst()
                .map(measure -> measure.getKey().endsWith("Count") ? ValueScale.COUNTS : ValueScale.INTENSITIES);
    }

    private static void chooseMeasure(Columns columns, Options options, Map<String, Map<Integer, String>> offered) {
        String chosen = Measures.wanted(List.copyOf(offered.keySet()), options, columns.rows.name());
        offered.getOrDefault(chosen, Map.of()).forEach((column, sample) -> {
            columns.rename(column, sample);
            columns.give(column, ColumnRole.Role.SAMPLE, "it is the measure '" + chosen + "'");
        });
        offered.forEach((measure, own) -> own.keySet()
                .forEach(column -> columns.give(
                        column,
                        ColumnRole.Role.MEASURE,
                        "to read it, add --measure " + Names.commandLine(List.of(measure)))));
    }

    /** Of each of these measures that the table has, the columns whose heading the function takes for a sample's. */
    static Map<String, Map<Integer, String>> offered(
            Columns columns, List<String> measures, BiFunction<String, String, Optional<String>> sample) {
        var offered = new LinkedHashMap<String, Map<Integer, String>>();
        for (String measure : measures) {
            for (int column : columns.undecided()) {
                sample.apply(measure, columns.heading(column))
                        .ifPresent(name -> offered.computeIfAbsent(measure, first -> new LinkedHashMap<>())
                                .put(column, name));
            }
        }
        return offered;
    }

    @Override
    default Reading finish(Reading reading) {
        ExpressionMatrix matrix = reading.matrix();
        return !reading.scale().equals(Optional.of(ValueScale.INTENSITIES))
                ? reading
                : reading.withMatrix(matrix.withRows(gene -> Arrays.stream(matrix.row(gene))
                                .map(value -> value == 0 ? Double.NaN : value)
                                .toArray()))
                        .withNote("A zero means that the protein was not quantified, and is a missing cell.");
    }
}
