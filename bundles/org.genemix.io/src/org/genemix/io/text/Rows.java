package org.genemix.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.jspecify.annotations.Nullable;

/** The rows of a table that are not blank, one after the other, with a look ahead. */
public abstract class Rows implements Closeable {
    private static final int MOST_PEEKED_CELLS = 400_000;

    private final String name;
    private final Deque<Row> ahead = new ArrayDeque<>();

    Rows(String name) {
        this.name = name;
    }

    /** Opens a workbook or delimited text. Of the options, the worksheet and the delimiter apply. */
    public static Rows open(Source source, Options options) throws IOException {
        if (WorkbookRows.isWorkbook(source)) {
            return WorkbookRows.open(source, options.find(ReadOptions.SHEET));
        }
        Optional<Delimiter> given = options.find(ReadOptions.DELIMITER).map(Delimiter::named);
        return open(source, given.isPresent() ? given.get() : Delimiter.guess(source.firstLines()));
    }

    public static Rows open(Source source, Delimiter delimiter) throws IOException {
        List<String> firstLines = source.firstLines();
        return delimiter.rows(source.text(), source.name(), firstLines);
    }

    /** For a format in which a quote is no more than a character, if the source is separated by tabs as that format says. */
    public static Rows openUnquoted(Source source, Options options) throws IOException {
        List<String> lines = source.firstLines();
        boolean tabbed = !options.isGiven(ReadOptions.DELIMITER)
                && !lines.isEmpty()
                && lines.stream().skip(2).allMatch(line -> line.contains("\t"));
        return tabbed
                ? new DelimitedRows(source.text(), source.name(), Delimiter.TAB, false, false)
                : open(source, options);
    }

    /** The next row in the file, blank or not; null at its end. */
    abstract @Nullable Row read() throws IOException;

    /** How the rows are stored, as in "tab-separated text". */
    public abstract String format();

    /** Whether cells are typed and rows may end early, as in a workbook. */
    public boolean isWorkbook() {
        return false;
    }

    /** What separates the cells of text. */
    public Optional<Delimiter> delimiter() {
        return Optional.empty();
    }

    /** What the user should check about the choice of these rows. */
    public List<String> warnings() {
        return List.of();
    }

    public final String name() {
        return name;
    }

    /** The next row; null at the end. */
    public final @Nullable Row next() throws IOException {
        return ahead.isEmpty() ? readFilled() : ahead.removeFirst();
    }

    /** Up to this many of the rows to come, which stay to be read; fewer if they are very wide. */
    public final List<Row> peek(int most) throws IOException {
        long cells = ahead.stream().mapToLong(row -> row.cells().size()).sum();
        Row row;
        while (ahead.size() < most && (cells < MOST_PEEKED_CELLS || ahead.size() < 3) && (row = readFilled()) != null) {
            ahead.addLast(row);
            cells += row.cells().size();
        }
        return ahead.stream().limit(most).toList();
    }

    /** Passes over rows that {@link #peek} has shown. */
    public final void skip(int count) {
        for (int skipped = 0; skipped < count; skipped++) {
            ahead.removeFirst();
        }
    }

    private @Nullable Row readFilled() throws IOException {
        Row row = read();
        while (row != null && row.width() == 0) {
            row = read();
        }
        return row;
    }

    /** A fault in a row, with its place. */
    public final InputException fault(Row row, String message) {
        return new InputException(name + ", line " + row.line() + ": " + message);
    }

    /** A fault in a cell, with its place; {@code column} counts from 0. */
    public final InputException fault(Row row, int column, String message) {
        return new InputException(name + ", line " + row.line() + ", column " + (column + 1) + ": " + message);
    }
}
