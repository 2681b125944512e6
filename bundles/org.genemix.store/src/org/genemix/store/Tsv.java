package org.genemix.store;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.io.text.Limits;
import org.genemix.result.TextTable;

/** Tab-separated text as the product writes it: UTF-8, LF, quotes only where needed, and no cell that would run. */
public final class Tsv {
    /** More than the fit's own accuracy, and few enough to read. */
    static final int DIGITS = 9;

    private Tsv() {}

    /** Writes a header and {@code count} rows, whose cells are already {@link #text escaped}. */
    public static void write(Path file, List<String> header, int count, IntFunction<List<String>> rowOf)
            throws IOException {
        try (var out = new TsvLines(file)) {
            out.add(header.stream().map(Tsv::text).toList());
            for (int row = 0; row < count; row++) {
                out.add(rowOf.apply(row));
            }
        }
    }

    public static void write(Path file, TextTable table) throws IOException {
        write(
                file,
                table.header(),
                table.rows().size(),
                row -> table.rows().get(row).stream().map(Tsv::text).toList());
    }

    public static void write(Path file, Table table) throws IOException {
        write(file, table.columns().stream().map(Table.Column::name).toList(), table.rows(), row -> cells(table, row));
    }

    /** A column {@code gene} and one for each sample, with every digit. */
    public static void write(Path file, ExpressionMatrix matrix) throws IOException {

        write(file, Stream.concat(Stream.of("gene"), matrix.samples().stream()).toList(), matrix.geneCount(), gene -> {
            var cells = new ArrayList<String>(matrix.sampleCount() + 1);
            cells.add(text(matrix.genes().get(gene)));
            for (int sample = 0; sample < matrix.sampleCount(); sample++) {
                cells.add(Decimals.exact(matrix.value(gene, sample)));
            }
            return cells;
        });
    }

    /** One row of a table, escaped. */
    public static List<String> cells(Table table, int row) {
        return cells(table, row, Tsv::number);
    }

    public static List<String> cells(Table table, int row, DoubleFunction<String> digits) {
        var cells = new ArrayList<String>(table.columns().size());
        for (Table.Column column : table.columns()) {
            cells.add(
                    column instanceof Table.NumberColumn numbers
                            ? digits.apply(numbers.cells().applyAsDouble(row))
                            : text(((Table.TextColumn) column).cells().apply(row)));
        }
        return cells;
    }

    static String number(double value) {
        return Decimals.rounded(value, DIGITS);
    }

    static double parseNumber(String cell) {
        double value = cell.equals("Inf")
                ? Double.POSITIVE_INFINITY
                : cell.equals("-Inf") ? Double.NEGATIVE_INFINITY : Decimals.parse(cell);
        if (Double.isNaN(value) && !cell.equals(Decimals.MISSING)) {
            throw new IllegalArgumentException("'" + cell + "' is not a number");
        }
        return value;
    }

    /** The text as a cell: with an apostrophe in front if a spreadsheet would run it, and in quotes if it must be. */
    public static String text(String text) {
        String inert = guarded(text);
        for (int at = 0; at < inert.length(); at++) {
            char symbol = inert.charAt(at);
            if (symbol == '\t' || symbol == '\n' || symbol == '\r' || symbol == '"') {
                return '"' + inert.replace("\"", "\"\"") + '"';
            }
        }
        return inert;
    }

    /** The text, with an apostrophe in front if a spreadsheet would run it. */
    public static String guarded(String text) {
        return wouldRun(text) ? "'" + text : text;
    }

    public static String unguarded(String cell) {
        return cell.startsWith("'") && wouldRun(cell) ? cell.substring(1) : cell;
    }

    /** Apostrophes that are already there are passed over, so that taking one off always gives the original. */
    private static boolean wouldRun(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        char start = first < text.length() ? text.charAt(first) : ' ';
        return start == '='
                || ("+-@".indexOf(start) >= 0 && text.chars().anyMatch(symbol -> "(|!".indexOf(symbol) >= 0));
    }

    /** Reads a file that {@link #write} wrote, giving each row after the header to the consumer; returns the header. */
    static List<String> read(Path file, Consumer<List<String>> rows) throws IOException {
        try (var reader = CsvReader.builder()
                .fieldSeparator('\t')
                .build(
                        CsvRecordHandler.of(handler -> handler.maxFields(Limits.GENES)),
                        Files.newBufferedReader(file))) {
            Iterator<List<String>> records = reader.stream()
                    .map(row -> row.getFields().stream().map(Tsv::unguarded).toList())
                    .iterator();
            List<String> header = records.next();
            records.forEachRemaining(rows);
            return header;
        }
    }

    static TextTable read(Path file) throws IOException {
        var rows = new ArrayList<List<String>>();
        return new TextTable(read(file, rows::add), rows);
    }
}
