package org.genemix.io.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.option.Options;
import org.genemix.io.text.Row;

/** FragPipe's combined_protein.tsv, and the tables of log ratios or abundances that its TMT-Integrator writes. */
final class FragPipeTable implements ProteinTable {
    /** The best first. */
    private static final List<String> MEASURES = List.of("MaxLFQ Intensity", "Intensity", "Spectral Count");

    private static final Pattern NO_SAMPLE = Pattern.compile("Combined.*|(.* )?(MaxLFQ|Unique|Total|Razor)");
    private static final String LAST_OF_TMT = "ReferenceIntensity";

    @Override
    public String name() {
        return "FragPipe's proteins";
    }

    @Override
    public boolean matches(Columns columns) {
        return Stream.of(List.of("Protein ID", "Entry Name"), List.of("Index", "NumberPSM", LAST_OF_TMT))
                        .anyMatch(headings -> headings.stream()
                                .allMatch(heading -> columns.find(heading).isPresent()))
                && !offered(columns).isEmpty();
    }

    private static Map<String, Map<Integer, String>> offered(Columns columns) {
        OptionalInt last = columns.find(LAST_OF_TMT);
        return last.isPresent()
                ? ProteinTable.offered(
                        columns,
                        List.of("log2"),
                        (measure, heading) -> Optional.of(heading)
                                .filter(any -> columns.find(heading).orElse(0) > last.getAsInt()))
                : ProteinTable.offered(
                        columns,
                        MEASURES,
                        (measure, heading) -> Optional.of(heading)
                                .filter(any -> heading.endsWith(" " + measure))
                                .map(any -> heading.substring(0, heading.length() - measure.length() - 1))
                                .filter(NO_SAMPLE.asMatchPredicate().negate()));
    }

    @Override
    public Optional<ValueScale> assign(Columns columns, Options options) {
        return ProteinTable.assign(columns, options, offered(columns), "Protein ?ID|Entry Name|Gene|Description")
                .map(scale -> columns.find(LAST_OF_TMT).isPresent()
                                && columns.withRole(ColumnRole.Role.SAMPLE).stream()
                                        .flatMapToDouble(columns::values)
                                        .allMatch(value -> value < 50)
                        ? ValueScale.LOGGED
                        : scale);
    }

    @Override
    public Predicate<Row> markedRows(Columns columns) {
        return row -> row.cell(0).startsWith("rev_") || row.cell(0).startsWith("contam_");
    }
}
