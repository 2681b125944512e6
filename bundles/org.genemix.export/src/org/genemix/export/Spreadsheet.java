package org.genemix.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;

/** Tables as an XLSX workbook. Text goes into string cells in text format, so it stays text even when edited. */
final class Spreadsheet {
    private static final int MOST_ROWS = 1_048_575;
    private static final int MOST_COLUMNS = 16_384;
    private static final int LONGEST_TEXT = 32_000;
    private static final int ROWS_IN_MEMORY = 2000;
    /** Excel reads such text as the code of a character, unless its underscore is itself coded. */
    private static final Pattern CHARACTER_CODE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private Spreadsheet() {}

    static void write(List<Table> tables, Path file, Consumer<String> warned) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
                var book = new Workbook(out, "genemix", "1.0")) {
            for (Table table : tables) {
                if (table.columns().size() > MOST_COLUMNS) {
                    warned.accept(
                            "The table '" + table.name() + "' has more columns than a worksheet, and was left out.");
                    continue;
                }
                for (int from = 0; from == 0 || from < table.rows(); from += MOST_ROWS) {
                    write(table, from, Math.min(table.rows() - from, MOST_ROWS), book.newWorksheet(table.name()));
                }
            }
        }
    }

    private static void write(Table table, int from, int rows, Worksheet sheet) throws IOException {
        List<Table.Column> columns = table.columns();
        sheet.freezePane(0, 1);
        for (int column = 0; column < columns.size(); column++) {
            Table.Column own = columns.get(column);
            int longest = IntStream.range(from, from + Math.min(rows, 50))
                    .map(row -> Cells.brief(own, row).length())
                    .max()
                    .orElse(0);
            sheet.width(
                    column,
                    Math.min(
                            columns.size() == 1 ? 120 : 45,
                            Math.max(10, Math.max(longest, own.name().length()) + 3)));
            sheet.value(0, column, text(own.name()));
            sheet.style(0, column).bold().format("@").set();
        }
        for (int row = 1; row <= rows; row++) {
            for (int column = 0; column < columns.size(); column++) {
                if (columns.get(column) instanceof Table.TextColumn texts) {
                    String text = texts.cells().apply(from + row - 1);
                    sheet.value(row, column, text.isEmpty() ? null : text(text));
                    // Older Excel shows long text in text format as ####.
                    sheet.style(row, column)
                            .format(text.length() > 255 ? "General" : "@")
                            .wrapText(columns.size() == 1)
                            .set();
                } else if (columns.get(column) instanceof Table.NumberColumn numbers) {
                    double number = numbers.cells().applyAsDouble(from + row - 1);
                    sheet.value(row, column, Double.isFinite(number) ? Double.valueOf(number) : null);
                }
            }
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private static String text(String text) {
        return CHARACTER_CODE
                .matcher(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text)
                .replaceAll("_x005F_");
    }
}
