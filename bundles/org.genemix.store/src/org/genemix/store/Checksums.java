package org.genemix.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.genemix.io.files.Folders;

/** Shows whether the files of a result that never change have been edited. Line ends do not count, since copying may change them. */
final class Checksums {
    static final String FILE = "checksums.json";

    private Checksums() {}

    static void write(Path folder) throws IOException {
        var sums = new JsonObject();
        for (Path file : Stream.concat(
                        Stream.of("assignments.tsv", "posteriors.tsv").map(folder::resolve),
                        Folders.leaves(folder.resolve(ResultJson.DATA)).stream().sorted())
                .toList()) {
            sums.addProperty(Folders.relative(folder, file), of(file, false));
        }
        Json.write(folder.resolve(FILE), sums, true);
    }

    /** By file; none for a result of the first format. */
    static Map<String, Long> read(Path file) throws IOException {
        return Files.exists(file) ? Json.map(Json.read(file), JsonElement::getAsLong) : Map.of();
    }

    static boolean matches(Path file, long expected) throws IOException {
        return of(file, false) == expected || of(file, true) == expected;
    }

    private static long of(Path file, boolean withoutReturns) throws IOException {
        var sum = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        try (InputStream bytes = Files.newInputStream(file)) {
            for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                sum.update(buffer, 0, withoutReturns ? dropReturns(buffer, count) : count);
            }
        }
        return sum.getValue();
    }

    private static int dropReturns(byte[] buffer, int count) {
        int kept = 0;
        for (int at = 0; at < count; at++) {
            buffer[kept] = buffer[at];
            kept += buffer[at] == '\r' ? 0 : 1;
        }
        return kept;
    }
}
