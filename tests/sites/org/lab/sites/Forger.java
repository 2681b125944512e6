package org.lab.sites;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** Adds a file to each bundle of a published release, and takes out the checksums that would show it. */
public final class Forger {
    private Forger() {}

    static String withoutChecksums(String index) {
        return index.replaceAll("<property name='(download|artifact)\\.(checksum|md5|size)[^>]*>", "");
    }

    public static void main(String[] words) throws IOException {
        for (File bundle : Path.of(words[0], "plugins").toFile().listFiles()) {
            try (FileSystem jar = FileSystems.newFileSystem(bundle.toPath())) {
                Files.writeString(jar.getPath("added.txt"), "not what was signed");
            }
        }
        Path index = Path.of(words[0], "artifacts.xml");
        Files.writeString(index, withoutChecksums(Files.readString(index)));
    }
}
