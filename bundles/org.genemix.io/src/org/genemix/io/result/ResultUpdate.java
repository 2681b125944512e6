package org.genemix.io.result;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.result.Result;

/**
 * Changes a stored result's tables, figures and notes. New files are written aside and renamed into place one by one,
 * {@code result.json} last, so the result opens wherever the process is killed. Writers take turns.
 */
public final class ResultUpdate {
    private static final String STAGING = ".update";

    /** Writes further files for the changed result, such as its report. */
    public interface Extras {
        void write(Result changed, Path staging) throws IOException;
    }

    private ResultUpdate() {}

    /** Applies a change to the result as it is stored now, and returns the changed one. */
    public static synchronized Result apply(Path path, UnaryOperator<Result> change, Extras extras) {
        Path folder = new ResultReader(path).folder();
        Path staging = folder.resolve(STAGING);
        // Closing any handle on a file drops the process's lock on it, so the lock is on the one file that is never
        // read.
        try (FileChannel turn = FileChannel.open(folder.resolve("candidates.tsv"), StandardOpenOption.WRITE)) {
            waitFor(turn);
            try {
                var reader = new ResultReader(folder);
                Result before = reader.result();
                Result after = change.apply(before);
                Folders.delete(staging);
                Files.createDirectory(staging);
                ResultWriter.writeTables(added(after.tables(), before.tables()), staging);
                ResultWriter.writeFigures(added(after.figures(), before.figures()), staging);
                extras.write(after, staging);
                Json.write(
                        staging.resolve(ResultJson.FILE),
                        ResultJson.store(after),
                        true);
                moveIntoPlace(staging, folder);
                deleteRemoved(before, after, folder);
                return after;
            } finally {
                Folders.delete(staging);
            }
        } catch (IOException fault) {
            throw StagedFolder.unwritable(folder, fault);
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

    /** Last, when result.json no longer names them. */
    private static void deleteRemoved(Result before, Result after, Path folder) throws IOException {
        List<String> kept = files(after).toList();
        for (String file : files(before).filter(own -> !kept.contains(own)).toList()) {
            Files.deleteIfExists(folder.resolve(file));
        }
    }

    private static Stream<String> files(Result result) {
        return Stream.concat(
                result.tables().stream().map(table -> "tables/" + table.name() + ".tsv"),
                result.figures().stream()
                        .flatMap(figure ->
                                Stream.of(".json", ".svg").map(ending -> "figures/" + figure.name() + ending)));
    }

    private static void moveIntoPlace(Path staging, Path folder) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(staging)) {
            files = all.filter(Files::isRegularFile)
                    .sorted(Comparator.comparing(staging.resolve(ResultJson.FILE)::equals))
                    .toList();
        }
        for (Path file : files) {
            try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
                written.force(true);
            }
        }
        for (Path file : files) {
            Path target = folder.resolve(staging.relativize(file));
            Files.createDirectories(target.getParent());
            try {
                Renames.move(file, target);
            } catch (IOException fault) {
                throw new InputException(
                        "Cannot replace " + target + ": " + StagedFolder.reason(fault)
                                + ". The result still opens, but "
                                + (file.equals(files.get(0)) ? "nothing" : "only a part of the change")
                                + " was written. Close the file if another program has it open, and do this again.",
                        fault);
            }
        }
    }
}
