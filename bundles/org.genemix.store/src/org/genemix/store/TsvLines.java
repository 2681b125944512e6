package org.genemix.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes rows of cells that are already {@link Tsv#text escaped}. A result has millions, so they are encoded in large pieces. */
final class TsvLines implements Closeable {
    private static final int PIECE = 1 << 16;

    private final OutputStream out;
    private final StringBuilder piece = new StringBuilder();

    TsvLines(Path file) throws IOException {
        out = Files.newOutputStream(file);
    }

    void add(List<String> cells) throws IOException {
        for (int column = 0; column < cells.size(); column++) {
            if (column > 0) {
                piece.append('\t');
            }
            piece.append(cells.get(column));
        }
        if (piece.append('\n').length() >= PIECE) {
            flush();
        }
    }

    private void flush() throws IOException {
        out.write(piece.toString().getBytes(StandardCharsets.UTF_8));
        piece.setLength(0);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }
}
