package org.lab.sites;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Copies a built site, with what it built itself renumbered from x.y.0 to x.y.1. */
public final class NextVersion {
    private NextVersion() {}

    private static String raised(String text) {
        return text.replaceAll("(1\\.\\d+)\\.0(\\.\\d{12,})", "$1.1$2");
    }

    private static String index(Path site, String name) throws IOException {
        if (Files.exists(site.resolve(name + ".xml"))) {
            return Files.readString(site.resolve(name + ".xml"));
        }
        try (FileSystem jar = FileSystems.newFileSystem(site.resolve(name + ".jar"))) {
            return Files.readString(jar.getPath(name + ".xml"));
        }
    }

    public static void main(String[] words) throws IOException {
        Path from = Path.of(words[0]);
        Path to = Files.createDirectories(Path.of(words[1]));
        for (String index : List.of("content", "artifacts")) {
            Files.writeString(to.resolve(index + ".xml"), Forger.withoutChecksums(raised(index(from, index))));
        }
        for (String folder : List.of("plugins", "features", "binary")) {
            for (String name :
                    Objects.requireNonNullElse(from.resolve(folder).toFile().list(), new String[0])) {
                Path copy = Files.copy(
                        from.resolve(folder).resolve(name),
                        Files.createDirectories(to.resolve(folder)).resolve(raised(name)));
                if (folder.equals("plugins") && !raised(name).equals(name)) {
                    try (FileSystem jar = FileSystems.newFileSystem(copy)) {
                        Path manifest = jar.getPath("META-INF/MANIFEST.MF");
                        Files.writeString(manifest, raised(Files.readString(manifest)));
                    }
                }
            }
        }
    }
}
