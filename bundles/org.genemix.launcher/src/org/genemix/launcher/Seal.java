package org.genemix.launcher;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;

/** Shows whether a folder of cached files is still as it was when it was finished. */
final class Seal {
    private static final String FILE = "seal";

    private Seal() {}

    static void put(Path folder) throws IOException {
        Files.writeString(folder.resolve(FILE), of(folder));
    }

    static boolean isIntact(Path folder) {
        try {
            return Files.readString(folder.resolve(FILE)).equals(of(folder));
        } catch (IOException damaged) {
            return false;
        }
    }

    private static String of(Path folder) throws IOException {
        var sum = new CRC32C();
        add(folder.toFile(), sum);
        return Long.toHexString(sum.getValue());
    }

    private static void add(File folder, CRC32C sum) throws IOException {
        String[] names = Objects.requireNonNullElse(folder.list(), new String[0]);
        Arrays.sort(names);
        for (String name : names) {
            var file = new File(folder, name);
            if (file.isDirectory()) {
                add(file, sum);
            } else if (!name.equals(FILE)) {
                sum.update(name.getBytes(StandardCharsets.UTF_8));
                try (var bytes = new FileInputStream(file)) {
                    sum.update(bytes.readAllBytes());
                }
            }
        }
    }
}
