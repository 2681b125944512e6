package org.genemix.io.text;

import java.io.IOException;
import java.io.Reader;
import org.genemix.api.InputException;

/** Passes text on, and refuses it when a line, or the number of lines, is past the limit. */
final class BoundedLines extends Reader {
    /** What old DOS programs put at the end of a file. */
    private static final char END_OF_FILE_MARK = 0x1a;

    private final Reader source;
    private final String name;
    private long line = 1;
    private long length;
    private char previous;

    BoundedLines(Reader source, String name) {
        this.source = source;
        this.name = name;
    }

    @Override
    public int read(char[] buffer, int offset, int capacity) throws IOException {
        int count = source.read(buffer, offset, capacity);
        int lineStart = offset;
        for (int at = offset; at < offset + count; at++) {
            char symbol = buffer[at];
            if (symbol > END_OF_FILE_MARK) {
                continue;
            }
            if (symbol == '\n' || symbol == '\r') {
                requireLength(at - lineStart);
                line += symbol == '\n' && (at > offset ? buffer[at - 1] : previous) == '\r' ? 0 : 1;
                length = 0;
                lineStart = at + 1;
            } else if (symbol == END_OF_FILE_MARK) {
                buffer[at] = ' ';
            }
        }
        if (count > 0) {
            requireLength(offset + count - lineStart);
            previous = buffer[offset + count - 1];
        }
        if (line > Limits.LINES) {
            throw Limits.tooMany(name, Limits.LINES, "line", "Check that it is a table.");
        }
        return count;
    }

    private void requireLength(int more) {
        length += more;
        if (length > Limits.LINE_CHARACTERS) {
            throw new InputException(
                    name + ", line " + line
                            + ": the line is longer than 16 MB, which is the limit. Check that the file is a table with one gene to a line.");
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
