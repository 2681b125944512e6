package org.genemix.workbench.kit;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.IntStream;
import org.genemix.io.files.Guard;
import org.genemix.launcher.UserFolders;

/** The user's preferences. They are in a file that the launcher reads too, since it must set the heap. */
public final class Settings {
    public static final String THREADS = "threads";
    private static final String FOLDER = "folder";

    private Settings() {}

    /** Empty if it is not set. */
    public static String get(String key) {
        return UserFolders.read(UserFolders.settingsFile()).getProperty(key, "");
    }

    public static void put(String key, String value) {
        Properties all = UserFolders.read(UserFolders.settingsFile());
        all.setProperty(key, value);
        store(all, UserFolders.settingsFile());
    }

    public static void store(Properties properties, Path file) {
        file.resolveSibling("").toFile().mkdirs();
        Guard.internal().write(file, staging -> {
            try (Writer text = Files.newBufferedWriter(staging)) {
                properties.store(text, null);
            }
        });
    }

    static int threads() {
        String text = get(THREADS);
        return text.matches("[1-9]\\d{0,3}")
                ? Integer.parseInt(text)
                : Runtime.getRuntime().availableProcessors();
    }

    /** The folder that the user last chose a file in. */
    public static Path folder() {
        Path last = Path.of(get(FOLDER));
        return last.isAbsolute() && Files.isDirectory(last) ? last : Path.of(System.getProperty("user.home"));
    }

    public static void usedFile(Path file) {
        if (!file.toAbsolutePath().startsWith(UserFolders.data())) {
            put(FOLDER, file.toAbsolutePath().resolveSibling("").toString());
        }
    }

    /** A name that nothing has yet, in that folder if it can be written to. */
    public static Path freePath(String name, String ending) {
        return free(Files.isWritable(folder()) ? folder() : Path.of(System.getProperty("user.home")), name, ending);
    }

    public static Path free(Path folder, String name, String ending) {
        String safe = name.replaceAll("[^\\p{L}\\p{N}._]+", "-");
        String stem = safe.substring(0, Math.min(80, safe.length()));
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> folder.resolve(stem + (number == 1 ? "" : "-" + number) + ending))
                .filter(path -> !Files.exists(path))
                .findFirst()
                .orElseThrow();
    }
}
