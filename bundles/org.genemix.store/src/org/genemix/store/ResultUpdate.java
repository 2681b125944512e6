package org.genemix.store;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.genemix.api.InputException;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Renames;
import org.genemix.io.files.Staging;
import org.genemix.result.Result;

/** Changes a stored result's tables, figures and notes, wholly or not at all. The new files are written aside, and one rename makes them the folder {@code .commit}. From then on they count, though they are still to be moved into place: a reader looks there first, and whoever comes next finishes the move. Writers take turns. */
public final class ResultUpdate {
    private static final String COMMIT = ".commit";
    /** In the commit: the files that the change does away with. */
    private static final String REMOVED = "removed.txt";

    /** Writes further files for the changed result, such as its report. */
    public interface Extras {
        void write(Result changed, Path staging) throws IOException;
    }

    private ResultUpdate() {}

    /** For a long analysis to find out before it begins. */
    public static void requireWritable(Path folder) {
        try {
            turn(folder).close();
            new Staging(folder.resolve(COMMIT)).close();
        } catch (IOException fault) {
            throw Folders.unwritable(folder, fault);
        }
    }

    /** Closing any handle on a file drops the process's lock on it, so the lock is on the one file that is never read. */
    private static FileChannel turn(Path folder) throws IOException {
        return FileChannel.open(folder.resolve("candidates.tsv"), StandardOpenOption.WRITE);
    }

    /** Applies a change to the result as it is stored now, and returns the changed one. */
    public static synchronized Result apply(Path path, UnaryOperator<Result> change, Extras extras) {
        Path folder = new ResultReader(path).folder();
        try (FileChannel turn = turn(folder)) {
            waitFor(turn);
            finish(folder);
            Result before = new ResultReader(folder).result();
            Result after = change.apply(before);
            try (var staging = new Staging(folder.resolve(COMMIT))) {
                Path fresh = staging.fresh();
                ResultWriter.writeTables(added(after.tables(), before.tables()), fresh);
                ResultWriter.writeFigures(added(after.figures(), before.figures()), fresh);
                extras.write(after, fresh);
                JsonObject index = ResultJson.store(after);
                Json.write(fresh.resolve(ResultJson.FILE), index, true);
                requireOwn(fresh, folder);
                Set<String> kept = ResultFolder.listed(index).collect(Collectors.toSet());
                Files.write(
                        fresh.resolve(REMOVED),
                        ResultFolder.listed(ResultJson.store(before))
                                .filter(name -> !kept.contains(name))
                                .toList());
                for (Path file : files(fresh)) {
                    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
                        written.force(true);
                    }
                }
                staging.commit(() -> {
                    Renames.move(fresh, folder.resolve(COMMIT));
                    finishOrExplain(folder);
                });
            }
            return after;
        } catch (IOException fault) {
            throw Folders.unwritable(folder, fault);
        }
    }

    /** Some network file systems have no locks; there a writer goes ahead without one. */
    private static boolean waitFor(FileChannel turn) {
        try {
            return turn.lock().isValid();
        } catch (IOException unsupported) {
            return false;
        }
    }

    private static <T> List<T> added(List<T> after, List<T> before) {
        return after.stream().filter(item -> !before.contains(item)).toList();
    }

    private static List<Path> files(Path folder) throws IOException {
        return Folders.leaves(folder).stream().filter(Files::isRegularFile).toList();
    }

    private static void requireOwn(Path fresh, Path folder) throws IOException {
        Predicate<String> own = ResultFolder.KIND.own().apply(folder);
        for (Path file : files(fresh)) {
            String name = Folders.relative(fresh, file);
            if (Files.isDirectory(folder.resolve(name))
                    || (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS) && !own.test(name))) {
                throw new InputException(folder.resolve(name)
                        + " is not the result's own, and would be replaced, so nothing was changed. Move it away.");
            }
        }
    }

    /** Where a file of the result is. */
    static Path current(Path folder, String name) {
        Path pending = folder.resolve(COMMIT).resolve(name);
        return Files.exists(pending) ? pending : folder.resolve(name);
    }

    /** After a kill, so that other programs see the whole change too. */
    static void finishIfFree(Path folder) {
        if (Files.exists(folder.resolve(COMMIT)) && !Thread.holdsLock(ResultUpdate.class)) {
            finishInTurn(folder);
        }
    }

    private static synchronized boolean finishInTurn(Path folder) {
        try (FileChannel turn = turn(folder)) {
            waitFor(turn);
            finish(folder);
            return true;
        } catch (IOException readOnly) {
            return false;
        }
    }

    private static void finishOrExplain(Path folder) {
        try {
            finish(folder);
        } catch (IOException fault) {
            throw new InputException(
                    "The change is stored in " + folder + ", and genemix shows it; but "
                            + (fault instanceof FileSystemException system && system.getOtherFile() != null
                                    ? system.getOtherFile()
                                    : "a file")
                            + " could not be replaced: " + Folders.reason(fault)
                            + ". Close the file if another program has it open; the next command on the result replaces it.",
                    fault);
        }
    }

    private static void finish(Path folder) throws IOException {
        Path commit = folder.resolve(COMMIT);
        if (!Files.exists(commit)) {
            return;
        }
        Path removed = commit.resolve(REMOVED);
        for (Path file : files(commit).stream()
                .filter(own -> !own.equals(removed))
                .sorted(Comparator.comparing(commit.resolve(ResultJson.FILE)::equals))
                .toList()) {
            Path target = folder.resolve(commit.relativize(file));
            Files.createDirectories(target.getParent());
            Renames.move(file, target);
        }
        for (String name : Files.exists(removed) ? Files.readAllLines(removed) : List.<String>of()) {
            if (name.matches("(tables|figures)/[\\w-]+\\.\\w+")) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
        Folders.delete(commit);
    }

    /** Runs something that reads several files, while no change can come between. A folder that cannot be written needs no such care. */
    public static synchronized void whileUnchanged(Path folder, Renames.Attempt reading) throws IOException {
        if (!Files.isWritable(folder.resolve("candidates.tsv"))) {
            reading.run();
            return;
        }
        try (FileChannel turn = turn(folder)) {
            waitFor(turn);
            finish(folder);
            reading.run();
        }
    }
}
