package org.genemix.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.genemix.api.InputException;
import org.jspecify.annotations.Nullable;

/** A stream's bytes in a file that is deleted on closing, for content that must be read twice or out of order. */
public final class TemporaryCopy implements Closeable {
    private static final long MOST_BYTES = 4L << 30;

    private final Path path = Files.createTempFile("genemix-", ".input");

    TemporaryCopy(InputStream stream, String name) throws IOException {
        path.toFile().deleteOnExit();
        boolean whole = false;
        try (OutputStream out = Files.newOutputStream(path)) {
            byte[] buffer = new byte[1 << 16];
            long copied = 0;
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                copied += count;
                if (copied > MOST_BYTES) {
                    throw new InputException(
                            name + " holds more than 4 GB. Save it as a plain file of text, and give that.");
                }
                out.write(buffer, 0, count);
            }
            whole = true;
        } finally {
            if (!whole) {
                close();
            }
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }

    /** Null for a file, which needs no copy. */
    public static @Nullable TemporaryCopy ofPipe(Path path) {
        if (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path)) {
            return null;
        }
        try (InputStream pipe = Files.newInputStream(path)) {
            return new TemporaryCopy(pipe, path.toString());
        } catch (IOException fault) {
            throw new InputException("Cannot read " + path + ": " + fault.getMessage() + ".", fault);
        }
    }
}
