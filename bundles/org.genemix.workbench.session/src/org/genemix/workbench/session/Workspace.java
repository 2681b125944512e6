package org.genemix.workbench.session;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Option;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.io.files.Renames;
import org.genemix.launcher.UserFolders;
import org.genemix.result.TextTable;
import org.genemix.store.Tsv;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.kit.Signal;

/** The files that the workbench keeps for itself, and the list of what was opened lately. */
public final class Workspace {
    private static final int MOST_RECENT = 8;
    private static final String RESULT = "result";
    private static final String MATRIX = "matrix";
    private static final String OPTION = "option.";

    /** A result, or else data with the options that they last had. */
    public record Recent(Path path, Optional<DataFiles> data) {}

    private final Path root;
    private final Signal recentChanged = new Signal();

    Workspace(Path root) {
        this.root = root;
    }

    private Path folder(String name) {
        Path folder = root.resolve(name);
        folder.toFile().mkdirs();
        return folder;
    }

    /** Every fit is written here when it ends, so it outlives a crash. */
    public Path unsaved() {
        return folder("unsaved");
    }

    /** A free place for the data of a reopened result. Those of earlier ones are no longer open, but for the latest. */
    Path restored(String name) {
        children(folder("restored")).stream().skip(1).forEach(Folders::delete);
        return Settings.free(folder("restored"), name, "");
    }

    public Path manual() {
        return folder("manual");
    }

    public Path examples() {
        return folder("examples");
    }

    /** Stores an edited sheet under a name that its content decides, so a command that names it stays true. */
    Path keep(SampleSheet sheet) {
        TextTable table = TextTable.of(sheet);
        Path file = folder("sheets").resolve("samples-" + digest(table.toString()) + ".tsv");
        Guard.internal().write(file, staging -> Tsv.write(staging, table));
        return file;
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    }

    public Signal recentChanged() {
        return recentChanged;
    }

    void remember(Path result) {
        remember(RESULT, result, new Properties());
    }

    void remember(DataFiles files) {
        var entry = new Properties();
        files.entries()
                .given()
                .forEach(option -> entry.setProperty(
                        OPTION + option.name(), files.entries().text(option)));
        if (!files.matrix().startsWith(root)) {
            remember(MATRIX, files.matrix(), entry);
        }
    }

    private void remember(String kind, Path path, Properties entry) {
        entry.setProperty(kind, path.toString());
        Settings.store(entry, folder("recent").resolve(digest(path.toString()) + ".properties"));
        recentChanged.fire();
    }

    /** The newest first, of those that still exist. */
    public List<Recent> recent() {
        return children(folder("recent")).stream()
                .map(UserFolders::read)
                .filter(entry -> entry.containsKey(RESULT) || entry.containsKey(MATRIX))
                .map(Workspace::recent)
                .filter(recent -> Files.exists(recent.path()))
                .limit(MOST_RECENT)
                .toList();
    }

    private static Recent recent(Properties entry) {
        Path path = Path.of(entry.getProperty(RESULT, entry.getProperty(MATRIX, "")));
        Entries entries = Entries.none();
        for (Option<?> option : DataFiles.options()) {
            entries = entries.with(option, entry.getProperty(OPTION + option.name(), ""));
        }
        return new Recent(
                path, entry.containsKey(RESULT) ? Optional.empty() : Optional.of(new DataFiles(path, entries)));
    }

    /** What a folder holds, the newest first, without what is still being written. */
    static List<Path> children(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .filter(file -> !file.getName().startsWith("."))
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .map(File::toPath)
                .toList();
    }

    /** Takes over the unsaved fits of other windows that are no longer open. Each holds the lock of its workspace while it runs. */
    void adoptAbandoned() {
        for (Path other : children(root.resolveSibling(""))) {
            if (!String.valueOf(other.getFileName()).matches("workspace(-\\d+)?")
                    || Folders.real(other).equals(Folders.real(root))) {
                continue;
            }
            try (FileChannel file = FileChannel.open(other.resolve("lock"), StandardOpenOption.WRITE);
                    FileLock lock = file.tryLock()) {
                for (Path left : lock == null ? List.<Path>of() : children(other.resolve("unsaved"))) {
                    Renames.move(left, Settings.free(unsaved(), String.valueOf(left.getFileName()), ""));
                }
            } catch (IOException fault) {
                ILog.of(Workspace.class).warn("The unsaved results in " + other + " stay there", fault);
            }
        }
    }
}
