package org.genemix.io.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A kind of folder that a command writes.
 *
 * @param name as in "a result"
 * @param own given such a folder, which of the paths in it genemix made. Paths have / between their parts */
public record FolderKind(String name, Predicate<Path> recognises, Function<Path, Predicate<String>> own) {
    /** One that has this file, and whose own paths match the pattern. */
    public static FolderKind marked(String name, String mark, String paths) {
        return new FolderKind(
                name,
                folder -> Files.isRegularFile(folder.resolve(mark)),
                folder -> Pattern.compile(paths).asMatchPredicate().or(mark::equals));
    }

    /** One that is never replaced. */
    public static FolderKind fresh(String name) {
        return new FolderKind(name, folder -> false, folder -> path -> false);
    }

    /** Whether a file, by its real path, is one of this folder's own. */
    public boolean owns(Path folder, Path file) {
        return file.startsWith(folder) && own.apply(folder).test(Folders.relative(folder, file));
    }
}
