package org.genemix.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.io.text.Row;

/** MaxQuant's proteinGroups.txt, label-free or with reporter ions. */
final class MaxQuantTable implements ProteinTable {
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

    /** With several experiments, the channels' sums over all of them come first, and are left out. */
    private static Map<String, Map<Integer, String>> offered(Columns columns) {
        Map<String, Map<Integer, String>> offered = ProteinTable.offered(
                columns,
                MEASURES,
                (measure, heading) -> Optional.of(heading)
                        .filter(any -> heading.regionMatches(true, 0, measure + " ", 0, measure.length() + 1))
                        .map(any -> heading.substring(measure.length() + 1))
                        .filter(NO_SAMPLE.asMatchPredicate().negate()));
        offered.forEach((measure, own) -> {
            if (measure.startsWith("Reporter") && own.values().stream().anyMatch(sample -> sample.matches("\\d+ .+"))) {
                own.values().removeIf(sample -> !sample.matches("\\d+ .+"));
            }
        });
        return offered;
    }

    @Override
    public Optional<ValueScale> assign(Columns columns, Options options) {
        return ProteinTable.assign(
                columns, options, offered(columns), "(?i)(Gene|Protein) names|(Majority p|P)rotein IDs");
    }

    @Override
    public Predicate<Row> markedRows(Columns columns) {
        int[] marks = Stream.of("Reverse", "Decoy", "Potential contaminant", "Contaminant", "Only identified by site")
                .flatMapToInt(heading -> columns.find(heading).stream())
                .toArray();
        return row -> row.cell(0).startsWith("REV__")
                || Arrays.stream(marks).anyMatch(column -> row.cell(column).equals("+"));
    }
}
