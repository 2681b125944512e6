package org.genemix.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Equinox's record of how the bundles are wired. It is made once, in the user's cache, and then only read, so any number of commands may start at once. */
final class Wiring {
    static final String ROLE = "wire";

    private static final long DAY_MILLIS = 86_400_000;
    private static final int PATIENCE_SECONDS = 120;

    private Wiring() {}

    /** A record that is missing or damaged is made anew. Empty if it cannot be kept anywhere, as on a full disk. */
    static Optional<Path> stored(Installation installation) throws InterruptedException {
        for (boolean isSpare : new boolean[] {false, true}) {
            try {
                return Optional.of(stored(installation, isSpare ? UserFolders.spare() : UserFolders.cache()));
            } catch (IOException unusable) {
                // The next place is tried, and in the end the command does without.
            }
        }
        return Optional.empty();
    }

    private static Path stored(Installation installation, Path cache) throws IOException, InterruptedException {
        if (!Urls.isPlain(cache)) {
            throw new IOException("Equinox cannot work in " + cache);
        }
        String prefix = "wiring-" + Integer.toHexString(installation.home().hashCode()) + "-";
        Path wiring = cache.resolve(prefix + installation.fingerprint());
        if (Seal.isIntact(wiring)) {
            return wiring;
        }
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(Files.createDirectories(cache), prefix + "*")) {
            for (Path old : earlier) {
                if (old.toFile().lastModified() < System.currentTimeMillis() - DAY_MILLIS && !old.equals(wiring)) {
                    delete(old.toFile());
                }
            }
        }
        Path scratch = Files.createTempDirectory(cache, prefix + "new");
        try {
            make(installation, scratch);
            if (Files.exists(wiring, LinkOption.NOFOLLOW_LINKS) && !Seal.isIntact(wiring)) {
                delete(wiring.toFile());
            }
            // Of several that got here at once, one rename succeeds.
            if (!scratch.toFile().renameTo(wiring.toFile()) && !Seal.isIntact(wiring)) {
                throw new IOException("cannot write " + wiring);
            }
            return wiring;
        } finally {
            delete(scratch.toFile());
        }
    }

    private static void make(Installation installation, Path folder) throws IOException, InterruptedException {
        Process process = installation
                .helper(List.of("-D" + Launcher.ROLE + "=" + ROLE), List.of(folder.toString()))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            // Equinox ends well even where it could store nothing.
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    || process.exitValue() != 0
                    || Stream.ofNullable(
                                    folder.resolve("org.eclipse.osgi").toFile().listFiles())
                            .flatMap(Stream::of)
                            .noneMatch(file -> file.getName().startsWith("framework.info") && file.length() > 0)) {
                throw new IOException("nothing was stored in " + folder);
            }
            Seal.put(folder);
        } finally {
            process.destroyForcibly();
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
