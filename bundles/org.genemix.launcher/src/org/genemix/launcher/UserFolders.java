package org.genemix.launcher;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;
import java.util.Properties;

/** Where one user's files are. Nothing is ever written to the installation. */
public final class UserFolders {
    /** The key of the settings that holds the workbench's heap, in megabytes. */
    public static final String MEMORY = "memory";

    /** The property that names the folder of this workbench's own files, such as unsaved results. */
    public static final String WORKSPACE = "genemix.workspace";

    private UserFolders() {}

    /** What must be kept: plugins, trusted keys, settings and the workbench's state. */
    public static Path data() {
        return variable("GENEMIX_USER_DIR")
                .orElseGet(() -> variable("XDG_DATA_HOME")
                        .or(() -> variable("LOCALAPPDATA"))
                        .orElseGet(() -> home().resolve(".local/share"))
                        .resolve("genemix"));
    }

    public static Path plugins() {
        return data().resolve("plugins");
    }

    public static Path settingsFile() {
        return data().resolve("settings.properties");
    }

    /** Empty where there is no file, or it cannot be read. */
    public static Properties read(Path file) {
        var properties = new Properties();
        try (Reader text = Files.newBufferedReader(file)) {
            properties.load(text);
            return properties;
        } catch (IOException | IllegalArgumentException unreadable) {
            return new Properties();
        }
    }

    /** What can be made again. */
    static Path cache() {
        return variable("XDG_CACHE_HOME")
                .or(() -> variable("LOCALAPPDATA").map(local -> local.resolve("cache")))
                .orElseGet(() -> home().resolve(".cache"))
                .resolve("genemix");
    }

    /** The same among the temporary files, for a user with no home to write to. */
    static Path spare() throws IOException {
        Path temporary = variable("TMPDIR").orElse(Path.of(System.getProperty("java.io.tmpdir")));
        // What is cached here decides which code runs, so it must be no other user's folder.
        Path own = Files.createTempDirectory(temporary, "genemix");
        UserPrincipal user = Files.getOwner(own);
        Path spare = temporary.resolve("genemix-" + user.getName().replaceAll("\\W", "_"));
        if (Files.exists(spare, LinkOption.NOFOLLOW_LINKS) || !own.toFile().renameTo(spare.toFile())) {
            Files.delete(own);
        }
        if (!Files.getOwner(spare, LinkOption.NOFOLLOW_LINKS).equals(user)) {
            throw new IOException(spare + " belongs to another user");
        }
        return spare;
    }

    private static Path home() {
        return variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    }

    private static Optional<Path> variable(String name) {
        String value = System.getenv(name);
        return value == null || value.isEmpty()
                ? Optional.empty()
                : Optional.of(Path.of(value).toAbsolutePath());
    }
}
