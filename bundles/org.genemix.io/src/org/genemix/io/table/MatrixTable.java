package org.genemix.io.table;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** Reads a matrix from rows whose layout has to be guessed, and says what it guessed. */
public final class MatrixTable {
    private static final int MOST_PREAMBLE_ROWS = 5000;

    private MatrixTable() {}

    public static Reading read(Rows rows, Options options) throws IOException {
        int comments = skipLongPreamble(rows, options);
        List<Row> first = rows.peek(MatrixBody.ROWS_JUDGED);
        if (first.isEmpty()) {
            throw new InputException(rows.name() + " is empty.");
        }
        if (first.get(0).cell(0).equals("Status")
                && first.stream().anyMatch(row -> row.cell(0).equals("Assigned"))) {
            throw new InputException(
                    rows.name()
                            + " is the summary that featureCounts writes, not its counts. Give the file of the same name without .summary.");
        }
        var numbers = new NumberCells(rows, options);
        HeaderGuess guess = HeaderGuess.of(first, rows, numbers, options);
        rows.skip(guess.firstData());
        Layout layout =
                new ColumnGuess(guess.header(), rows.peek(MatrixBody.ROWS_JUDGED), numbers).layout(rows, options);
        boolean transposed = options.get(ReadOptions.TRANSPOSED);
        Reading reading = new MatrixBody(rows, layout, numbers, transposed).read();
        requireTextIsText(reading, layout, rows.name());
        reading = transposed ? reading : withDescriptions(reading, guess.descriptions(), layout);
        reading = reading.withNote("Read as " + dialect(first.get(0), guess) + rows.format() + "; "
                + (transposed ? "samples" : "genes") + " are named in "
                + layout.headings(List.of(layout.id())).get(0) + ".");
        if (comments + guess.skipped() > 0) {
            reading = reading.withNote(
                    "Skipped " + Names.count(comments + guess.skipped(), "title or comment line") + " at the top.");
        }
        if (!layout.ignored().isEmpty()) {
            reading = reading.withNote(
                    "Ignored column " + (layout.ignored().get(0) + 1) + ", which only numbers the rows.");
        }
        if (guess.madeUp()) {
            reading = reading.withWarning(
                    rows.name()
                            + " seems to have no header, so its samples were named by position. If a line does name them, say which with --header-line.");
        }
        for (String warning : rows.warnings()) {
            reading = reading.withWarning(warning);
        }
        return reading;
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
                    && !ColumnGuess.isAnnotationHeading(layout.header().cell(column))) {
                throw new InputException(file + ", column " + (column + 1) + ": "
                        + layout.header().cell(column) + " holds numbers and '" + words.get(0)
                        + "'. If that stands for a missing value, add --missing '" + words.get(0) + "'.");
            }
        }
    }

    private static Reading withDescriptions(Reading reading, List<Row> descriptions, Layout layout) {
        Reading described = reading;
        for (Row row : descriptions) {
            String name = row.cell(0).equalsIgnoreCase("time")
                    ? "time"
                    : row.cell(0).isEmpty() ? "line " + row.line() : row.cell(0);
            if (!Set.of("AID", "EWEIGHT", "EORDER").contains(name)) {
                described = described
                        .withSampleColumn(
                                name,
                                SheetTable.cleaned(
                                        layout.values().stream().map(row::cell).toList()))
                        .withNote("Line " + row.line() + " describes the samples, and is the sample sheet's column '"
                                + name + "'.");
            }
        }
        return described;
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
