package org.genemix.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A ZIP archive that holds one file stands for that file, as Reactome serves its pathways. A workbook holds several. */
public final class LoneEntry {
    private LoneEntry() {}

    /** Empty for any other file, and for a damaged archive, of which its reader then tells. */
    public static Optional<ZipEntry> of(Path path) throws IOException {
        try (InputStream bytes = Files.newInputStream(path)) {
            if (!Arrays.equals(bytes.readNBytes(4), new byte[] {'P', 'K', 3, 4})) {
                return Optional.empty();
            }
        }
        try (var zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> files = zip.stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().matches("__MACOSX/.*|(.*/)?\\.DS_Store"))
                    .limit(2)
                    .toList();
            return files.size() == 1 ? Optional.of(files.get(0)) : Optional.empty();
        } catch (ZipException damaged) {
            return Optional.empty();
        }
    }

    static InputStream open(Path path) throws IOException {
        Optional<ZipEntry> entry = of(path);
        if (entry.isEmpty()) {
            return Files.newInputStream(path);
        }
        var zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        var sum = new CRC32();
        return new CheckedInputStream(zip.getInputStream(entry.get()), sum) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0 && sum.getValue() != entry.get().getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}
