package org.genemix.io.files;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Windows refuses a rename while a file is open, as it is for a moment in a virus scanner. So a rename is tried again. */
public final class Renames {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    public interface Attempt {
        void run() throws IOException;
    }

    private Renames() {}

    public static void move(Path from, Path to) throws IOException {
        insist(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    public static void insist(Attempt attempt) throws IOException {
        for (Duration pause = Duration.ofMillis(10); ; pause = pause.multipliedBy(2)) {
            try {
                attempt.run();
                return;
            } catch (NoSuchFileException | AtomicMoveNotSupportedException lasting) {
                throw lasting;
            } catch (FileSystemException refused) {
                if (pause.compareTo(PATIENCE) > 0) {
                    throw refused;
                }
                LockSupport.parkNanos(pause.toNanos());
            }
        }
    }
}
