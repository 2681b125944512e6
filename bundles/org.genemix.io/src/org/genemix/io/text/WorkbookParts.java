package org.genemix.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.genemix.api.InputException;

/** Checks a workbook's archive before the library opens it, since a small file can unpack to more than the heap. */
final class WorkbookParts {
    /** The parts beside the worksheets are held in memory, at a few times their size. */
    private static final long BYTES_PER_BYTE_HELD = 3;

    private static final String RELATIONS = "xl/_rels/workbook.xml.rels";
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static final Pattern DATE_TYPE = Pattern.compile("(<(?:\\w+:)?c\\b[^<>]*?) t=\"d\"");
    /** Dates are looked for only in worksheets of up to so many bytes, since a small archive can unpack without end. */
    private static final long LONGEST_SHEET = 200_000_000;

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

    private static String text(ZipFile zip, String part) throws IOException {
        ZipEntry entry = zip.getEntry(part);
        try (InputStream stream = entry == null ? InputStream.nullInputStream() : zip.getInputStream(entry)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The part that holds the worksheet of this id. */
    static Optional<ZipEntry> worksheet(ZipFile zip, String id) throws IOException {
        return Pattern.compile("<Relationship\\s[^>]*>")
                .matcher(text(zip, RELATIONS))
                .results()
                .map(MatchResult::group)
                .filter(relation -> relation.contains("Id=\"" + id + "\""))
                .map(relation -> relation.replaceFirst("(?s).*Target=\"(/?xl/)?([^\"]*)\".*", "xl/$2"))
                .findFirst()
                .map(zip::getEntry);
    }

    static boolean hasStyles(Path archive) throws IOException {
        try (var zip = new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles[^/]*\\.xml"));
        }
    }

    /** The library knows no dates that are stored as ISO text, so in the copy they become plain text. */
    static void relaxDates(Path copy) throws IOException {
        var dated = new ArrayList<String>();
        try (var zip = new ZipFile(copy.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("xl/worksheets/[^/]+\\.xml")) {
                    try (InputStream xml = zip.getInputStream(entry)) {
                        if (copyWithoutDates(xml, OutputStream.nullOutputStream())) {
                            dated.add(entry.getName());
                        }
                    }
                }
            }
        }
        for (String part : dated) {
            try (FileSystem archive = FileSystems.newFileSystem(copy)) {
                Path mended = archive.getPath("mended");
                try (InputStream xml = Files.newInputStream(archive.getPath(part));
                        OutputStream out = Files.newOutputStream(mended)) {
                    copyWithoutDates(xml, out);
                }
                Files.move(mended, archive.getPath(part), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** Returns whether there was one. A tag that a chunk cuts waits for the next. */
    private static boolean copyWithoutDates(InputStream xml, OutputStream out) throws IOException {
        boolean found = false;
        String rest = "";
        long copied = 0;
        for (byte[] chunk = xml.readNBytes(1 << 16);
                chunk.length > 0 && copied < LONGEST_SHEET;
                chunk = xml.readNBytes(1 << 16)) {
            String text = rest + new String(chunk, StandardCharsets.ISO_8859_1);
            int end = Math.max(text.lastIndexOf('<'), text.length() - 1000);
            String whole = text.substring(0, Math.max(0, end));
            rest = text.substring(whole.length());
            copied += chunk.length;
            String mended =
                    whole.contains(" t=\"d\"") ? DATE_TYPE.matcher(whole).replaceAll("$1 t=\"str\"") : whole;
            found |= mended.length() != whole.length();
            out.write(mended.getBytes(StandardCharsets.ISO_8859_1));
        }
        out.write(rest.getBytes(StandardCharsets.ISO_8859_1));
        return found && copied < LONGEST_SHEET;
    }

    /** The library knows only the usual namespace of relations, so a copy saved as Strict Open XML is given that. */
    static void relaxStrict(Path copy) throws IOException {
        var relaxed = new HashMap<String, String>();
        try (var zip = new ZipFile(copy.toFile(), StandardCharsets.ISO_8859_1)) {
            for (String part : List.of("xl/workbook.xml", RELATIONS)) {
                Optional.of(text(zip, part))
                        .filter(xml -> xml.contains(STRICT))
                        .ifPresent(xml -> relaxed.put(part, xml.replace(STRICT, USUAL)));
            }
        }
        for (Map.Entry<String, String> part : relaxed.entrySet()) {
            try (FileSystem archive = FileSystems.newFileSystem(copy)) {
                Files.writeString(archive.getPath(part.getKey()), part.getValue());
            }
        }
    }
}
