package org.genemix.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genemix.api.InputException;

/** Stands before every write. No command replaces or removes what it reads, a part of a result, or anything in a folder that genemix did not put there, however the path is spelt or linked.
 *
 * @param reads the files and folders that the command reads
 * @param force whether the user has agreed to replace what is at the place that they named
 * @param protectedKinds folders whose own files are never replaced one by one */
public record Guard(List<Path> reads, boolean force, List<FolderKind> protectedKinds) {
    /** For the product's own files, such as settings. */
    public static Guard internal() {
        return new Guard(List.of(), true, List.of());
    }

    public Guard forced() {
        return new Guard(reads, true, protectedKinds);
    }

    /** Proves, before any work, that a folder of this kind can be written there. */
    public StagedFolder reserve(Path out, FolderKind kind) {
        return new StagedFolder(out, kind, this);
    }

    void requireFree(Path givenPath, Path target, FolderKind kind) {
        requireNoPart(givenPath, target);
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                || Stream.ofNullable(target.toFile().list()).anyMatch(names -> names.length == 0)) {
            return;
        }
        if (!Files.isDirectory(target) || !kind.recognises().test(target)) {
            throw new InputException(givenPath + " exists and is not " + kind.name()
                    + " of genemix, so it is never replaced. Choose another --out.");
        }
        if (!force) {
            throw new InputException(givenPath + " already holds " + kind.name()
                    + ". Add --force to replace it, or choose another --out.");
        }
        reads.stream()
                .filter(read -> Folders.real(read).equals(target)
                        || kind.owns(target, Folders.real(read))
                        || (Files.isDirectory(read)
                                && Folders.real(read).startsWith(target)
                                && holdsOwn(kind, target, Folders.real(read))))
                .findFirst()
                .ifPresent(read -> {
                    throw new InputException("This command reads " + read + ", which replacing " + givenPath
                            + " would remove. Choose another --out.");
                });
    }

    private static boolean holdsOwn(FolderKind kind, Path target, Path inner) {
        Predicate<String> own = kind.own().apply(target);
        return Stream.ofNullable(inner.toFile().list())
                .flatMap(Stream::of)
                .anyMatch(name -> own.test(Folders.relative(target, inner.resolve(name))));
    }

    private void requireNoPart(Path givenPath, Path target) {
        for (Path folder = target.getParent(); folder != null; folder = folder.getParent()) {
            for (FolderKind kind : protectedKinds) {
                if (kind.recognises().test(folder) && kind.owns(folder, target)) {
                    throw new InputException(givenPath + " is a part of " + kind.name()
                            + ", which would no longer open. Choose another name.");
                }
            }
        }
    }

    /** Refuses a file that may not be written. */
    public void requireFree(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Give the name of a file.");
        }
        Path target = Folders.real(file);
        requireNoPart(file, target);
        if (!Files.isRegularFile(file)) {
            return;
        }
        reads.stream()
                .filter(read -> isSame(read, file)
                        || (Files.isDirectory(read)
                                && target.startsWith(Folders.real(read))
                                && protectedKinds.stream()
                                        .noneMatch(kind -> kind.recognises().test(read))))
                .findFirst()
                .ifPresent(read -> {
                    throw new InputException(
                            "Writing " + file + " would overwrite the input " + read + ". Choose another name.");
                });
        if (!force) {
            throw new InputException(file + " exists. Add --force to replace it, or choose another name.");
        }
    }

    private static boolean isSame(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException absent) {
            return false;
        }
    }

    /** One file, which appears whole or not at all, and never harms an earlier one by failing. */
    public void write(Path file, Content content) {
        requireFree(file);
        if (!Files.exists(file) || Files.isRegularFile(file)) {
            write(file.resolveSibling(""), Map.of(String.valueOf(file.getFileName()), content), file);
            return;
        }
        // A pipe or a device, such as standard output, cannot be replaced.
        try {
            content.writeTo(file);
        } catch (IOException fault) {
            throw Folders.unwritable(file, fault);
        }
    }

    /** Several files by their names, of which none appears before all are written. */
    public void write(Path folder, Map<String, Content> files) {
        files.keySet().forEach(name -> requireFree(folder.resolve(name)));
        write(folder, files, folder);
    }

    private static void write(Path folder, Map<String, Content> files, Path givenPath) {
        Path home = Folders.real(folder);
        try (var staging = new Staging(home.resolve(files.keySet().iterator().next()))) {
            for (var file : files.entrySet()) {
                file.getValue().writeTo(staging.fresh().resolve(file.getKey()));
            }
            staging.commit(() -> {
                if (!Files.exists(home)) {
                    staging.replace(home);
                    return;
                }
                for (String name : files.keySet()) {
                    Renames.move(staging.fresh().resolve(name), home.resolve(name));
                }
            });
        } catch (IOException fault) {
            throw Folders.unwritable(givenPath, fault);
        }
    }
}
