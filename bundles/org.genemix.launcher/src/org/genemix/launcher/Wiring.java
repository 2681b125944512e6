package org.genemix.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Equinox's record of how the bundles are wired. It is made once, in the user's cache, and then only read, so any
 * number of commands may start at once.
 */
final class Wiring {
    static final String ROLE = "wire";
    private static final long DAY_MILLIS = 86_400_000;

    private Wiring() {}

    static Path stored(Installation installation) throws IOException, InterruptedException {
        Path cache = UserFolders.cache();
        String prefix = "wiring-" + Integer.toHexString(installation.home().hashCode()) + "-";
        Path wiring = cache.resolve(prefix + installation.fingerprint());
        if (Files.isDirectory(wiring)) {
            return wiring;
        }
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(cache, prefix + "*")) {
            for (Path old : earlier) {
                if (old.toFile().lastModified() < System.currentTimeMillis() - DAY_MILLIS) {
                    delete(old.toFile());
                }
            }
        }
        Path scratch = Files.createTempDirectory(cache, prefix + "new");
        try {
            String generation = installation
                    .generation()
                    .map(folder -> String.valueOf(folder.getFileName()))
                    .orElse("");
            int status = installation
                    .process(
                            List.of(
                                    "-XX:TieredStopAtLevel=1",
                                    "-XX:+UseSerialGC",
                                    "-D" + Launcher.ROLE + "=" + ROLE,
                                    "-D" + Installation.GENERATION + "=" + generation),
                            List.of(scratch.toString()))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
            // Of several that got here at once, one rename succeeds.
            if (status != 0 || !(scratch.toFile().renameTo(wiring.toFile()) || Files.isDirectory(wiring))) {
                throw new IOException("its bundles could not be set up in " + cache);
            }
            return wiring;
        } finally {
            delete(scratch.toFile());
        }
    }

    static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(Wiring::delete);
        }
        file.delete();
    }
}
