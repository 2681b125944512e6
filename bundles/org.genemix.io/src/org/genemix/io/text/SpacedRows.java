package org.genemix.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Optional;
import org.genemix.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** Rows of text with any run of spaces and tabs between cells. A cell in quotes may hold spaces. */
final class SpacedRows extends Rows {
    private final BufferedReader reader;
    private long line;

    SpacedRows(Reader text, String name) {
        super(name);
        reader = new BufferedReader(text);
    }

    @Override
    @Nullable
    Row read() throws IOException {
        String text = reader.readLine();
        if (text == null) {
            return null;
        }
        var row = new Row(++line, new ArrayList<>());
        int at = 0;
        while (at < text.length()) {
            int closing = text.charAt(at) == '"' ? text.indexOf('"', at + 1) : -1;
            int end = Math.max(at, closing);
            while (end < text.length() && text.charAt(end) != ' ' && text.charAt(end) != '\t') {
                end++;
            }
            if (end > at) {
                row.cells().add(closing == end - 1 ? text.substring(at + 1, closing) : text.substring(at, end));
            }
            if (row.cells().size() > Limits.GENES + 1) {
                throw fault(
                        row, "the row has more than " + Names.count(Limits.GENES, "cell") + ", which is the limit.");
            }
            at = end + 1;
        }
        return row;
    }

    @Override
    public String format() {
        return "space-separated text";
    }

    @Override
    public Optional<Delimiter> delimiter() {
        return Optional.of(Delimiter.SPACE);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
