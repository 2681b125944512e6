package org.genemix.io.files;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.genemix.api.InputException;

/** Whole folders. Neither method follows a link. */
public final class Folders {
    private Folders() {}

    /** Removes as much as it can. */
    public static void delete(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(child -> delete(child.toPath()));
        }
        path.toFile().delete();
    }

    /** Copies the content of one folder into another, which is made if it is missing. */
    public static void copy(Path from, Path to) throws IOException {
        Path source = from.toRealPath();
        try (Stream<Path> all = Files.walk(source)) {
            for (Path path : all.toList()) {
                Path target = to.resolve(source.relativize(path).toString());
                if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    Files.createDirectories(target);
                } else {
                    Files.copy(path, target, LinkOption.NOFOLLOW_LINKS);
                    target.toFile().setWritable(true);
                }
            }
        }
    }

    /** With / between its parts, on any system. */
    public static String relative(Path folder, Path file) {
        return folder.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** Where a path leads, past all links, though its last parts may not exist yet. */
    public static Path real(Path path) {
        Path whole = path.toAbsolutePath();
        Path parent = whole.getParent();
        try {
            return whole.toRealPath();
        } catch (IOException absent) {
            return parent == null
                    ? whole
                    : real(parent).resolve(whole.getFileName()).normalize();
        }
    }

    /** The files, links and empty folders within a folder. */
    public static List<Path> leaves(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(path -> !path.equals(folder)
                            && (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                                    || Stream.ofNullable(path.toFile().list()).anyMatch(names -> names.length == 0)))
                    .toList();
        } catch (UncheckedIOException fault) {
            throw Objects.requireNonNull(fault.getCause());
        }
    }

    /** A failure to write, in the user's terms. */
    public static InputException unwritable(Path path, IOException fault) {
        return new InputException(
                "Cannot write " + path + ": " + reason(fault)
                        + ". Nothing was changed. Close it if another program has it open, or choose another place, or make room there.",
                fault);
    }

    public static String reason(IOException fault) {
        return Objects.requireNonNullElse(
                fault instanceof FileSystemException system ? system.getReason() : fault.getMessage(),
                fault instanceof AccessDeniedException
                        ? "permission denied"
                        : "the folder does not exist or takes no files");
    }
}
