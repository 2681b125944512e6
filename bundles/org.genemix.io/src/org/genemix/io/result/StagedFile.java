package org.genemix.io.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A single file that appears whole or not at all, and never harms an earlier one by failing. */
public final class StagedFile {
    private StagedFile() {}

    /** Lets the content write to a hidden file beside the target, and renames it. */
    public static void write(Path target, StagedFolder.Content content) {
        try {
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                // A pipe or a device, such as standard output, cannot be replaced.
                content.writeTo(target);
                return;
            }
            Path staging = target.resolveSibling(".genemix-" + UUID.randomUUID());
            staging.toFile().deleteOnExit();
            try {
                content.writeTo(staging);
                Renames.move(staging, target);
            } finally {
                Files.deleteIfExists(staging);
            }
        } catch (IOException fault) {
            throw StagedFolder.unwritable(target, fault);
        }
    }
}
