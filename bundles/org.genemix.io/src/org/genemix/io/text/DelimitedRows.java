package org.genemix.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.genemix.api.InputException;
import org.genemix.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** Rows of text with one character between cells, and quotes as in CSV. */
final class DelimitedRows extends Rows {
    private final Delimiter delimiter;
    private final CsvReader<Row> reader;
    private final ReadAhead records;
    private final boolean quoted;
    private long line;

    /** {@code spacedQuotes} allows spaces outside the quotes, at the price of a slower parser. */
    DelimitedRows(Reader text, String name, Delimiter delimiter, boolean spacedQuotes, boolean quoted) {
        super(name);
        this.quoted = quoted;
        this.delimiter = delimiter;
        reader = CsvReader.builder()
                .fieldSeparator(delimiter.symbol())
                .quoteCharacter(quoted ? '"' : '\0')
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(spacedQuotes)
                .build(new PackedCells.Packer(), text);
        records = new ReadAhead(reader.iterator());
    }

    @Override
    @Nullable
    Row read() throws IOException {
        try {
            if (!records.hasNext()) {
                return null;
            }
            Row next = records.next();
            line = next.line();
            return quoted
                    ? next
                    : new Row(
                            line,
                            next.cells().stream().map(DelimitedRows::unwrapped).toList());
        } catch (UncheckedIOException fault) {
            throw Objects.requireNonNull(fault.getCause());
        } catch (CsvParseException fault) {
            if (fault.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new InputException(
                    name() + ", line " + (line + 1)
                            + ": the row cannot be read. It has a quote (\") that does not enclose a whole cell, a cell of 16 MB, or more than "
                            + Names.count(Limits.GENES, "cell") + ".",
                    fault);
        }
    }

    /** A spreadsheet puts quotes around some cells even where the format has none. */
    private static String unwrapped(String cell) {
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
                : cell;
    }

    @Override
    public String format() {
        return delimiter.name().toLowerCase(Locale.ROOT) + "-separated text";
    }

    @Override
    public Optional<Delimiter> delimiter() {
        return Optional.of(delimiter);
    }

    @Override
    public void close() throws IOException {
        records.close();
        reader.close();
    }
}
