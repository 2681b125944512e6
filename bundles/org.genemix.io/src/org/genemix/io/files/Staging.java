package org.genemix.io.files;

import java.io.File;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CancellationException;

/** A hidden folder in which output is written before it is renamed into place. It goes on closing and on Ctrl-C. What a killed process leaves, the next one that writes there clears away. */
public final class Staging implements AutoCloseable {
    public static final String PREFIX = ".genemix-";
    private static final String LOCK = "lock";
    private static final String EARLIER = "earlier";
    private final Path folder;
    private final FileChannel lock;
    private final Thread cleaner = new Thread(this::discard);
    private boolean isOver;

    /** For output that is to go to this place. Folders on the way are made only at the end, so that a failure leaves nothing. */
    public Staging(Path target) throws IOException {
        Path home = Objects.requireNonNull(target.toAbsolutePath().getParent());
        while (!Files.exists(home)) {
            home = Objects.requireNonNull(home.getParent());
        }
        sweep(home);
        folder = Files.createDirectory(home.resolve(ownPrefix() + UUID.randomUUID()));
        try {
            lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            // The name is written only under the lock, so a file that has one and is free was left behind.
            if (isTaken(lock)) {
                lock.write(StandardCharsets.UTF_8.encode(Folders.relative(home, target.toAbsolutePath())));
            }
            Files.createDirectory(fresh());
        } catch (IOException fault) {
            Folders.delete(folder);
            throw fault;
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** A process must not open its own locks: closing any handle would release them. */
    private static String ownPrefix() {
        return PREFIX + ProcessHandle.current().pid() + "-";
    }

    /** Some network file systems have no locks. */
    private static boolean isTaken(FileChannel file) {
        try {
            return file.tryLock() != null;
        } catch (IOException | OverlappingFileLockException unsupported) {
            return false;
        }
    }

    private static void sweep(Path home) {
        for (File left : Objects.requireNonNullElse(
                home.toFile().listFiles((any, name) -> name.startsWith(PREFIX) && !name.startsWith(ownPrefix())),
                new File[0])) {
            if (isAbandoned(left.toPath())) {
                Folders.delete(left.toPath());
            }
        }
    }

    /** If the process was killed between its two renames, the earlier output goes back first. */
    private static boolean isAbandoned(Path staging) {
        try (FileChannel file = FileChannel.open(
                staging.resolve(LOCK), StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            if (file.size() == 0 || !isTaken(file)) {
                return false;
            }
            Path target = staging.resolveSibling(
                    new String(Channels.newInputStream(file).readNBytes(4096), StandardCharsets.UTF_8));
            if (Files.exists(staging.resolve(EARLIER))
                    && !Files.exists(target)
                    && Objects.equals(target.getParent(), staging.getParent())) {
                Renames.move(staging.resolve(EARLIER), target);
            }
            return true;
        } catch (IOException | InvalidPathException notOurs) {
            return false;
        }
    }

    /** The empty folder to write into. */
    public Path fresh() {
        return folder.resolve("new");
    }

    /** Runs the renames, between which Ctrl-C cannot fall. */
    public synchronized void commit(Renames.Attempt renames) throws IOException {
        if (isOver) {
            throw new CancellationException();
        }
        renames.run();
    }

    /** Puts the fresh folder in the place of another, if there is one. */
    void replace(Path target) throws IOException {
        Files.createDirectories(target.getParent());
        boolean replacing = Files.exists(target);
        if (replacing) {
            Renames.move(target, folder.resolve(EARLIER));
        }
        try {
            Renames.move(fresh(), target);
        } catch (IOException fault) {
            if (replacing) {
                // If even this fails, the earlier output must not be cleaned away.
                isOver = true;
                Renames.move(folder.resolve(EARLIER), target);
                isOver = false;
            }
            throw fault;
        }
    }

    /** Finished work is never thrown away. Returns where it now is. */
    synchronized Path rescue(Path target) {
        Path place = folder.resolveSibling(target.getFileName() + "-unsaved-"
                + UUID.randomUUID().toString().substring(0, 4));
        try {
            Renames.move(fresh(), place);
            return place;
        } catch (IOException stuck) {
            isOver = true;
            folder.resolve(LOCK).toFile().delete();
            return fresh();
        }
    }

    private synchronized void discard() {
        if (isOver) {
            return;
        }
        isOver = true;
        try {
            lock.close();
        } catch (IOException ignored) {
            // The file is deleted next.
        }
        // On Ctrl-C another thread may still be writing; after the rename it can make no new file.
        File doomed = new File(folder + "-discarded");
        Folders.delete(folder.toFile().renameTo(doomed) ? doomed.toPath() : folder);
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
