package org.genemix.io.result;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genemix.api.InputException;

/**
 * An output folder that appears whole or not at all. Files are written to a hidden folder beside it, which is renamed
 * at the end, and removed on a failure or Ctrl-C. Opening one proves that the place is writable before any work starts.
 */
public final class StagedFolder implements AutoCloseable {
    /** Fills the folder. */
    public interface Content {
        void writeTo(Path folder) throws IOException;
    }

    private final Path shown;
    private final Path target;
    private final Predicate<Path> replaceable;
    private final String kind;
    private final boolean force;
    private final Path staging;
    private final Thread cleaner = new Thread(this::discard);
    private boolean discarded;

    /**
     * Reserves a place.
     *
     * @param replaceable whether an existing folder is an earlier output, which {@code force} may replace
     * @param kind what such an output is called
     */
    public StagedFolder(Path out, boolean force, Predicate<Path> replaceable, String kind) {
        shown = out;
        this.force = force;
        this.replaceable = replaceable;
        this.kind = kind;
        try {
            target = Files.exists(out) ? out.toRealPath() : out.toAbsolutePath().normalize();
            requireFree();
            // Folders on the way are made only at the end, so that a failure leaves nothing.
            Path home = target.getParent();
            while (home != null && !Files.exists(home)) {
                home = home.getParent();
            }
            staging = Files.createDirectory(Objects.requireNonNull(home).resolve(".genemix-" + UUID.randomUUID()));
        } catch (IOException fault) {
            throw unwritable(out, fault);
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** Reserves the place of a result. */
    public static StagedFolder forResult(Path out, boolean force) {
        return new StagedFolder(out, force, ResultReader::isResult, "a result");
    }

    private void requireFree() throws IOException {
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS) || isEmptyFolder(target)) {
            return;
        }
        if (!Files.isDirectory(target) || !replaceable.test(target)) {
            throw new InputException(shown + " exists and is not " + kind
                    + " of genemix, so it is never replaced. Choose another --out.");
        }
        if (!force) {
            throw new InputException(
                    shown + " already holds " + kind + ". Add --force to replace it, or choose another --out.");
        }
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.findAny().isEmpty();
        }
    }

    /** Writes the content, and puts the folder in its place. */
    public void publish(Content content) {
        try {
            content.writeTo(Files.createDirectory(staging.resolve("new")));
        } catch (IOException fault) {
            throw unwritable(shown, fault);
        }
        try {
            swap();
        } catch (InputException taken) {
            throw kept(String.valueOf(taken.getMessage()), taken);
        } catch (IOException fault) {
            throw kept(
                    "Cannot replace " + shown + ": " + reason(fault)
                            + ". Close any of its files that another program has open.",
                    fault);
        }
    }

    /** Finished work is never thrown away. */
    private synchronized InputException kept(String why, Exception cause) {
        Path place = staging.resolveSibling(target.getFileName() + "-unsaved-"
                + UUID.randomUUID().toString().substring(0, 4));
        try {
            Renames.move(staging.resolve("new"), place);
        } catch (IOException stuck) {
            discarded = true;
            place = staging.resolve("new");
        }
        return new InputException(why + " The new output is whole, and is in " + place + ".", cause);
    }

    /** Synchronised with {@link #discard}, so that Ctrl-C cannot fall between the two renames. */
    private synchronized void swap() throws IOException {
        if (discarded) {
            throw new CancellationException();
        }
        requireFree();
        Files.createDirectories(target.getParent());
        Path earlier = staging.resolve("earlier");
        boolean replacing = Files.exists(target);
        if (replacing) {
            Renames.move(target, earlier);
        }
        try {
            Renames.move(staging.resolve("new"), target);
        } catch (IOException fault) {
            if (replacing) {
                // If even this fails, the earlier output must not be cleaned away.
                discarded = true;
                Renames.move(earlier, target);
                discarded = false;
            }
            throw fault;
        }
    }

    /** A failure to write, in the user's terms. */
    public static InputException unwritable(Path path, IOException fault) {
        return new InputException(
                "Cannot write " + path + ": " + reason(fault)
                        + ". Nothing was changed. Close it if another program has it open, or choose another place, or make room there.",
                fault);
    }

    static String reason(IOException fault) {
        return Objects.requireNonNullElse(
                fault instanceof FileSystemException system ? system.getReason() : fault.getMessage(),
                fault instanceof AccessDeniedException
                        ? "permission denied"
                        : "the folder does not exist or takes no files");
    }

    private synchronized void discard() {
        if (discarded) {
            return;
        }
        discarded = true;
        // On Ctrl-C another thread may still be writing; after the rename it can make no new file.
        File doomed = new File(staging + "-discarded");
        Folders.delete(staging.toFile().renameTo(doomed) ? doomed.toPath() : staging);
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }
}
