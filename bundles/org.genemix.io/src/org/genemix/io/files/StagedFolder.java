package org.genemix.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import org.genemix.api.InputException;

/** An output folder that appears whole or not at all. What the user has put into an earlier one stays. The {@link Guard} gives one, having proved that the place is free and writable. */
public final class StagedFolder {
    private final Path givenPath;
    private final Path target;
    private final FolderKind kind;
    private final Guard guard;

    StagedFolder(Path out, FolderKind kind, Guard guard) {
        givenPath = out;
        target = Folders.real(out);
        this.kind = kind;
        this.guard = guard;
        guard.requireFree(givenPath, target, kind);
        try {
            new Staging(target).close();
        } catch (IOException fault) {
            throw Folders.unwritable(out, fault);
        }
    }

    /** Writes the content, and puts the folder in its place. */
    public void publish(Content content) {
        try (var staging = new Staging(target)) {
            content.writeTo(staging.fresh());
            try {
                staging.commit(() -> {
                    guard.requireFree(givenPath, target, kind);
                    keepOthers(staging.fresh());
                    staging.replace(target);
                });
            } catch (InputException taken) {
                throw kept(String.valueOf(taken.getMessage()), staging, taken);
            } catch (IOException fault) {
                throw kept(
                        "Cannot replace " + givenPath + ": " + Folders.reason(fault)
                                + ". Close any of its files that another program has open.",
                        staging,
                        fault);
            }
        } catch (IOException fault) {
            throw Folders.unwritable(givenPath, fault);
        }
    }

    private InputException kept(String why, Staging staging, Exception cause) {
        return new InputException(why + " The new output is whole, and is in " + staging.rescue(target) + ".", cause);
    }

    /** The earlier folder stays whole until it is replaced, so its other files are linked or copied, and not moved. */
    private void keepOthers(Path fresh) throws IOException {
        if (!Files.exists(target)) {
            return;
        }
        Predicate<String> own = kind.own().apply(target);
        for (Path file : Folders.leaves(target)) {
            String name = Folders.relative(target, file);
            Path place = fresh.resolve(name);
            if (own.test(name) || name.startsWith(Staging.PREFIX)) {
                continue;
            }
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.createDirectories(place);
                continue;
            }
            if (Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(givenPath.resolve(name)
                        + " is not genemix's own, and the new output has a file of that name. Move it away.");
            }
            Files.createDirectories(place.getParent());
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !isLinked(place, file)) {
                Files.copy(file, place, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    private static boolean isLinked(Path link, Path file) {
        try {
            Files.createLink(link, file);
            return true;
        } catch (IOException | UnsupportedOperationException unsupported) {
            return false;
        }
    }
}
