package org.genemix.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Row;

/** MaxQuant's proteinGroups.txt, label-free or with reporter ions. */
final class MaxQuantTable implements KnownTable {
    /** The best first. */
    private static final List<String> MEASURES =
            List.of("LFQ intensity", "Reporter intensity corrected", "Reporter intensity", "Intensity", "iBAQ");

    private static final Pattern NO_SAMPLE = Pattern.compile("(?i)(count|corrected|not corrected) .*|peptides");

    @Override
    public String name() {
        return "MaxQuant's protein groups";
    }

    @Override
    public boolean matches(Columns columns) {
        return (columns.find("Protein IDs").isPresent()
                        || columns.find("Majority protein IDs").isPresent())
                && !offered(columns).isEmpty();
    }

    private static List<String> offered(Columns columns) {
        return MEASURES.stream()
                .filter(measure -> !columnsOf(measure, columns).isEmpty())
                .toList();
    }

    /** With several experiments, the channels' sums over all of them come first, and are left out. */
    private static List<Integer> columnsOf(String measure, Columns columns) {
        List<Integer> all = columns.undecided().stream()
                .filter(column -> columns.heading(column).regionMatches(true, 0, measure + " ", 0, measure.length() + 1)
                        && !NO_SAMPLE.matcher(sample(measure, columns, column)).matches())
                .toList();
        List<Integer> ofExperiments = all.stream()
                .filter(column -> sample(measure, columns, column).matches("\\d+ .+"))
                .toList();
        return measure.startsWith("Reporter") && !ofExperiments.isEmpty() ? ofExperiments : all;
    }

    private static String sample(String measure, Columns columns, int column) {
        return columns.heading(column).substring(measure.length() + 1);
    }

    @Override
    public ValueScale assign(Columns columns, Options options) {
        List<String> offered = offered(columns);
        String chosen = Measures.wanted(offered, options, columns.rows.name());
        columnsOf(chosen, columns).forEach(column -> {
            columns.rename(column, sample(chosen, columns, column));
            columns.give(column, ColumnRole.Role.SAMPLE, "it is the measure '" + chosen + "'");
        });
        offered.forEach(measure -> columnsOf(measure, columns)
                .forEach(column -> columns.give(
                        column,
                        ColumnRole.Role.MEASURE,
                        "to read it, add --measure " + Names.commandLine(List.of(measure)))));
        new IdentifierRules(columns).apply(options);
        columns.giveAll(
                column -> columns.heading(column).matches("(?i)(Gene|Protein) names|(Majority p|P)rotein IDs"),
                ColumnRole.Role.ANNOTATION,
                "it names the protein");
        columns.giveAll(column -> true, ColumnRole.Role.UNUSED, "it is about the identification");
        return ValueScale.INTENSITIES;
    }

    @Override
    public Predicate<Row> markedRows(Columns columns) {
        int[] marks = Stream.of("Reverse", "Decoy", "Potential contaminant", "Contaminant", "Only identified by site")
                .flatMapToInt(heading -> columns.find(heading).stream())
                .toArray();
        return row -> row.cell(0).startsWith("REV__")
                || Arrays.stream(marks).anyMatch(column -> row.cell(column).equals("+"));
    }

    @Override
    public Reading finish(Reading reading) {
        ExpressionMatrix matrix = reading.matrix();
        return reading.withMatrix(matrix.withRows(gene -> Arrays.stream(matrix.row(gene))
                        .map(value -> value == 0 ? Double.NaN : value)
                        .toArray()))
                .withNote("A zero means that the protein was not quantified, and is a missing cell.");
    }
}
