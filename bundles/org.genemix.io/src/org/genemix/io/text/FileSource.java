package org.genemix.io.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** A file or folder on disk. */
public final class FileSource implements Source {
    private static final int BUFFER = 1 << 16;
    private static final int FIRST_LINES = 60;
    private static final int MOST_COMMENT_LINES = 5000;
    private static final int FIRST_CHARACTERS = 4 << 20;

    private final Path path;
    private final String name;
    private final Encodings encodings;
    private @Nullable List<String> firstLines;
    private final List<FileSource> parts = new ArrayList<>();

    private FileSource(Path path, String name, Encodings encodings) {
        this.path = path;
        this.name = name;
        this.encodings = encodings;
    }

    /** Something to do with a source. */
    public interface Use<T> {
        T apply(FileSource source) throws IOException;
    }

    /** Opens the path and reads it. If its text proves not to be UTF-8, it is read again in a legacy code page. */
    public static <T> T read(Path path, Optional<String> encoding, Use<T> use) {
        return read(path, path, encoding, use);
    }

    /** The same for a copy, under the name of its original. */
    public static <T> T read(Path path, Path givenPath, Optional<String> encoding, Use<T> use) {
        if (!Files.exists(path)) {
            throw new InputException("There is no file " + path + "." + neighbourHint(path));
        }
        // A pipe can be read only once.
        try (TemporaryCopy copy = TemporaryCopy.ofPipe(path)) {
            return read(copy == null ? path : copy.path(), givenPath.toString(), encoding, use);
        } catch (UncheckedIOException fault) {
            throw unreadable(givenPath, fault.getCause());
        } catch (IOException fault) {
            throw unreadable(givenPath, fault);
        }
    }

    private static <T> T read(Path path, String name, Optional<String> encoding, Use<T> use) throws IOException {
        try {
            return use.apply(new FileSource(path, name, Encodings.of(encoding)));
        } catch (CharacterCodingException fault) {
            return use.apply(new FileSource(path, name, Encodings.of(encoding).orLegacy()));
        }
    }

    private static InputException unreadable(Path path, @Nullable IOException fault) {
        if (fault instanceof EOFException || fault instanceof ZipException) {
            return new InputException(
                    path + " is truncated or damaged: its compressed data break off. Download or copy it again.",
                    fault);
        }
        if (fault instanceof CharacterCodingException) {
            return new InputException(
                    path
                            + " holds bytes that are not text in its encoding. It may be truncated; if not, name the encoding with --encoding.",
                    fault);
        }
        String cause =
                fault instanceof AccessDeniedException ? "permission denied" : fault == null ? "" : fault.getMessage();
        return new InputException("Cannot read " + path + ": " + cause + ".");
    }

    private static String neighbourHint(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        String[] neighbours = folder == null ? null : folder.toFile().list();
        return neighbours == null
                ? ""
                : Names.nearest(String.valueOf(path.getFileName()), new TreeSet<>(List.of(neighbours)))
                        .map(near -> " Did you mean " + path.resolveSibling(near) + "?")
                        .orElse("");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isFolder() {
        return Files.isDirectory(path);
    }

    @Override
    public List<Source> children() throws IOException {
        return List.copyOf(entries(path, Files::isRegularFile));
    }

    /** The folders in a folder. */
    public List<FileSource> folders() throws IOException {
        return entries(path, Files::isDirectory);
    }

    /** The files in a folder; for a file, those beside it. */
    public List<FileSource> files() throws IOException {
        return entries(isFolder() ? path : path.resolveSibling(""), Files::isRegularFile);
    }

    private List<FileSource> entries(Path folder, Predicate<Path> wanted) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> wanted.test(entry)
                            && !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .map(entry -> new FileSource(entry, entry.toString(), encodings))
                    .toList();
        }
    }

    public Path path() {
        return path;
    }

    public String fileName() {
        return String.valueOf(path.getFileName());
    }

    /** Says that this file was read as a part of the source, which its hash then covers. */
    public void include(FileSource part) {
        parts.add(part);
    }

    @Override
    public InputStream bytes() throws IOException {
        InputStream stream = new BufferedInputStream(LoneEntry.open(path), BUFFER);
        try {
            // Browsers sometimes compress a compressed download again.
            for (int layer = 0; layer < 2 && GzipMembers.isNext(stream); layer++) {
                stream = new BufferedInputStream(new GzipMembers(stream), BUFFER);
            }
            return stream;
        } catch (IOException fault) {
            stream.close();
            throw fault;
        }
    }

    /** For a library that must seek: a copy of the content, if the file is compressed. */
    public Optional<TemporaryCopy> unpacked() throws IOException {
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(path));
                InputStream content = bytes()) {
            return GzipMembers.isNext(stored) || LoneEntry.of(path).isPresent()
                    ? Optional.of(new TemporaryCopy(content, name))
                    : Optional.empty();
        }
    }

    /** The first bytes of any source; none for a folder. */
    public static byte[] head(Source source) throws IOException {
        if (source.isFolder()) {
            return new byte[0];
        }
        try (InputStream stream = source.bytes()) {
            return stream.readNBytes(4096);
        }
    }

    @Override
    public Reader text() throws IOException {
        byte[] head = head(this);
        Optional<String> binary = isFolder() ? Optional.of("a folder") : Encodings.binaryKind(head);
        if (binary.isPresent()) {
            throw new InputException(
                    name + " is " + binary.get() + ". Give a table as text (TSV or CSV, gzipped or not) or as XLSX.");
        }
        return new BoundedLines(encodings.decode(bytes(), head), name);
    }

    @Override
    public List<String> firstLines() throws IOException {
        if (firstLines == null) {
            firstLines = isFolder() || Encodings.binaryKind(head(this)).isPresent() ? List.of() : readFirstLines();
        }
        return firstLines;
    }

    /** Comment lines do not count, so that a long preamble does not hide the table. */
    private List<String> readFirstLines() throws IOException {
        var lines = new ArrayList<String>();
        try (var reader = new BufferedReader(text())) {
            int counted = 0;
            long characters = 0;
            String line;
            while (counted < FIRST_LINES
                    && lines.size() < MOST_COMMENT_LINES
                    && characters < FIRST_CHARACTERS
                    && (line = reader.readLine()) != null) {
                if (!line.isBlank()) {
                    lines.add(line);
                    counted += line.startsWith("#") ? 0 : 1;
                    characters += line.length();
                }
            }
        }
        return List.copyOf(lines);
    }

    /** The code page that was assumed because the text is not Unicode, if one was. */
    public Optional<String> assumedEncoding() {
        return encodings.assumed();
    }

    /** The SHA-256 of the file as it is stored; for a folder, of the files that were read, or else of all. */
    public String sha256() throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (FileSource file : !parts.isEmpty() ? parts : isFolder() ? files() : List.of(this)) {
                try (InputStream stream = new DigestInputStream(Files.newInputStream(file.path), digest)) {
                    stream.transferTo(OutputStream.nullOutputStream());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
