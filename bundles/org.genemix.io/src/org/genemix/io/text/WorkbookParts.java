package org.genemix.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.genemix.api.InputException;

/** Checks a workbook's archive before the library opens it, since a small file can unpack to more than the heap. */
final class WorkbookParts {
    /** The parts beside the worksheets are held in memory, at a few times their size. */
    private static final long BYTES_PER_BYTE_HELD = 3;

    private WorkbookParts() {}

    static void requireReadable(Path archive, String name) throws IOException {
        try (var zip = new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.getEntry("[Content_Types].xml") == null
                    || zip.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
                throw new InputException(name
                        + " is a ZIP archive, but not an XLSX workbook. Unpack it, or save the table as XLSX or CSV.");
            }
            long held = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("(?i).*(sharedStrings|styles|workbook|Content_Types)[^/]*")) {
                    held = addUnpacked(zip, entry, name, held);
                }
            }
        }
    }

    /** Counts by unpacking, as the size that an archive states may be false. */
    private static long addUnpacked(ZipFile zip, ZipEntry entry, String name, long before) throws IOException {
        long held = before;
        byte[] buffer = new byte[1 << 16];
        try (InputStream part = zip.getInputStream(entry)) {
            for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
                held += BYTES_PER_BYTE_HELD * count;
                Limits.requireRoomToRead(name, held);
            }
        }
        return held;
    }
}
