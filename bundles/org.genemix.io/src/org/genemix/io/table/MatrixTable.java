package org.genemix.io.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** Reads a matrix from rows whose layout has to be guessed, and says what it guessed. */
public final class MatrixTable {
    private static final int MOST_PREAMBLE_ROWS = 5000;

    /** The headings that a sheet lists, a line each. No other column is then read as a sample. */
    public static final Option<String> ONLY_SAMPLES = Option.text("only-samples", "");

    private MatrixTable() {}

    static Optional<Set<String>> listed(Options options) {
        return options.find(ONLY_SAMPLES).map(text -> text.lines().collect(Collectors.toSet()));
    }

    public static Reading read(Rows rows, Options options) throws IOException {
        int comments = skipLongPreamble(rows, options);
        List<Row> first = rows.peek(MatrixBody.ROWS_JUDGED);
        if (first.isEmpty()) {
            throw new InputException(rows.name() + " is empty.");
        }
        refuseOneSample(first, rows.name());
        var numbers = new NumberCells(rows, options);
        HeaderGuess guess = HeaderGuess.of(new TopRows(first, numbers), rows, options);
        rows.skip(guess.firstData());
        var columns = new Columns(guess.header(), rows, numbers);
        new RoleRules(columns, options).applyGiven();
        Optional<KnownTable> known = Stream.<KnownTable>of(
                        new MaxQuantTable(), new FragPipeTable(), new DiannTable(), new CuffdiffTable())
                .filter(table ->
                        (!Measures.wantsAll(options) || (listed(options).isPresent() && table instanceof ProteinTable))
                                && table.matches(columns))
                .findFirst();
        Optional<LongTable> tidy = known.isPresent() ? Optional.empty() : LongTable.of(columns, options);
        Reading reading = tidy.isPresent()
                ? tidy.get().read(numbers)
                : wide(
                        columns,
                        known,
                        guess,
                        numbers,
                        options,
                        known.map(table -> table.name() + ", in ").orElseGet(() -> dialect(first.get(0), guess)));
        if (comments + guess.skipped() > 0) {
            reading = reading.withNote(
                    "Skipped " + Names.count(comments + guess.skipped(), "title or comment line") + " at the top.");
        }
        if (guess.madeUp()) {
            reading = reading.withWarning(
                    rows.name()
                            + " seems to have no header, so its samples were named by position. If a line does name them, say which with --header-line.");
        }
        for (ColumnRole stray : reading.roles().stream()
                .filter(column -> column.reason().equals(StrayColumns.REASON))
                .toList()) {
            reading = reading.withWarning(rows.name() + ": the column " + stray.heading()
                    + " was not read as a sample, since " + stray.reason() + ". If it is one, add "
                    + Names.commandLine(List.of("--role", stray.heading() + "=sample")) + ".");
        }
        for (String warning : rows.warnings()) {
            reading = reading.withWarning(warning);
        }
        return reading;
    }

    private static void refuseOneSample(List<Row> first, String file) {
        Row top = first.stream().filter(row -> !row.isComment()).findFirst().orElse(first.get(0));
        if (top.cell(0).equals("Status")
                && first.stream().anyMatch(row -> row.cell(0).equals("Assigned"))) {
            throw new InputException(
                    file
                            + " is the summary that featureCounts writes, not its counts. Give the file of the same name without .summary.");
        }
        Optional<String> program = top.cell(0).equals("N_unmapped") && top.width() == 4
                ? Optional.of("STAR")
                : Quantifier.of(top.cells(0, top.width())).map(Quantifier::name);
        if (top.cells().containsAll(List.of("Run", "Protein.Group", "Precursor.Id"))) {
            throw new InputException(file
                    + " is DIA-NN's report of precursors. Give its table of proteins, which ends in pg_matrix.tsv.");
        }
        if (program.isPresent()) {
            throw Quantifier.alone(file, program.get());
        }
    }

    private static Reading wide(
            Columns columns,
            Optional<KnownTable> known,
            HeaderGuess guess,
            NumberCells numbers,
            Options options,
            String dialect)
            throws IOException {
        Rows rows = columns.rows;
        boolean transposed = options.get(ReadOptions.TRANSPOSED);
        Optional<ValueScale> scale =
                known.isPresent() ? known.get().assign(columns, options) : new RoleRules(columns, options).apply();
        Optional<SampleRows> described =
                transposed ? Optional.empty() : Optional.of(new SampleRows(columns, guess.descriptions()));
        Layout layout = columns.layout();
        Reading body = new MatrixBody(rows, layout, numbers, transposed)
                .without(known.map(table -> table.markedRows(columns)).orElse(row -> false))
                .read();
        requireTextIsText(body, layout, rows.name());
        Reading marked = scale.map(body::withScale).orElse(body);
        Reading scaled = known.map(table -> table.finish(marked)).orElse(marked);
        return described
                .map(samples -> samples.addTo(scaled))
                .orElse(scaled)
                .withNote("Read as " + dialect + rows.format() + "; " + (transposed ? "samples" : "genes")
                        + " are named in "
                        + layout.headings(List.of(layout.id())).get(0) + ".");
    }

    /** Passes over comments until the rows that are judged reach the table. The last comment may be its header. */
    private static int skipLongPreamble(Rows rows, Options options) throws IOException {
        int skipped = 0;
        for (List<Row> next = rows.peek(2);
                next.size() == 2 && next.stream().allMatch(Row::isComment) && skipped < MOST_PREAMBLE_ROWS;
                next = rows.peek(2)) {
            if (next.get(0).line() == options.find(ReadOptions.HEADER_LINE).orElse(0)) {
                break;
            }
            rows.skip(1);
            skipped++;
        }
        return skipped;
    }

    /** A sample whose first cells are all some word for "missing" looks like annotation, until the rest is seen. */
    private static void requireTextIsText(Reading reading, Layout layout, String file) {
        for (int column : layout.annotations()) {
            List<String> cells =
                    reading.geneAnnotations().getOrDefault(layout.header().cell(column), List.of());
            List<String> words = cells.stream()
                    .filter(cell -> !NumberCells.isNumber(cell) && !NumberCells.isUsuallyMissing(cell))
                    .distinct()
                    .limit(3)
                    .toList();
            if (column > layout.values().get(0)
                    && words.size() == 1
                    && cells.stream().anyMatch(NumberCells::isNumber)
                    && Objects.requireNonNull(layout.roles().get(column))
                            .reason()
                            .equals(RoleRules.HOLDS_TEXT)) {
                throw new InputException(file + ", column " + (column + 1) + ": "
                        + layout.header().cell(column) + " holds numbers and '" + words.get(0)
                        + "'. If that stands for a missing value, add --missing '" + words.get(0) + "'.");
            }
        }
    }

    private static String dialect(Row first, HeaderGuess guess) {
        if (first.cell(0).startsWith("# Program:featureCounts")) {
            return "featureCounts output, in ";
        }
        if (guess.header().cells().contains("GWEIGHT")) {
            return guess.header().cell(0).equals("GID") ? "CDT, in " : "PCL, in ";
        }
        return guess.descriptions().stream().anyMatch(row -> row.cell(0).equals("TIME")) ? "an Mfuzz table, in " : "";
    }
}
