package org.genemix.io.result;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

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
}
