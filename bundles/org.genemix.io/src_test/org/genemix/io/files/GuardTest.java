package org.genemix.io.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.genemix.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardTest {
    private static final FolderKind KIND = FolderKind.marked("a result", "mark", "own/.*");

    @TempDir
    Path folder;

    private static Guard reading(Path... files) {
        return new Guard(List.of(files), true, List.of(KIND));
    }

    private Path earlier() throws IOException {
        Path out = folder.resolve("out");
        Files.writeString(Files.createDirectories(out.resolve("own")).resolve("table"), "earlier");
        Files.writeString(out.resolve("mark"), "");
        return out;
    }

    private static void assertRefused(String words, Runnable write) {
        String message = assertThrows(InputException.class, write::run).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aFailedWriteLeavesTheEarlierOutputAndNothingElse() throws IOException {
        Path out = earlier();
        assertRefused(
                "No space left",
                () -> reading().reserve(out, KIND).publish(staging -> {
                    Files.writeString(staging.resolve("half"), "new");
                    throw new IOException("No space left on device");
                }));
        assertRefused(
                "No space left",
                () -> reading().write(folder.resolve("deep/file"), staging -> {
                    throw new IOException("No space left on device");
                }));
        assertArrayEquals(new String[] {"out"}, folder.toFile().list());
        assertEquals("earlier", Files.readString(out.resolve("own/table")));
    }

    @Test
    void forceReplacesOnlyWhatGenemixMade() throws IOException {
        Path out = earlier();
        Path notes = Files.writeString(out.resolve("notes"), "mine");
        assertRefused("never replaced", () -> reading().reserve(folder, KIND));
        assertRefused("Cannot write", () -> reading().reserve(notes.resolve("below"), KIND));
        reading(notes).reserve(out, KIND).publish(staging -> Files.writeString(staging.resolve("mark"), "new"));
        assertEquals(Set.of("mark", "notes"), Set.of(out.toFile().list()));
        assertEquals("mine", Files.readString(notes));
    }

    @Test
    void noSpellingOrLinkReachesAnInputOrAPartOfAResult() throws IOException {
        Path out = earlier();
        Path input = Files.writeString(folder.resolve("counts"), "data");
        Path link = Files.createSymbolicLink(folder.resolve("link"), out);
        for (Path same : List.of(
                input,
                out.resolve("../counts"),
                Files.createSymbolicLink(folder.resolve("soft"), input),
                Files.createLink(folder.resolve("hard"), input))) {
            assertRefused("overwrite the input", () -> reading(input).requireFree(same));
        }
        for (Path part : List.of(out.resolve("mark"), link.resolve("own/table"), link.resolve("own/../mark"))) {
            assertRefused("is a part of a result", () -> reading().requireFree(part));
            assertRefused("This command reads", () -> reading(part).reserve(link, KIND));
        }
    }

    @Test
    void whatAKilledProcessLeftIsClearedAndTheEarlierOutputComesBack() throws IOException {
        Path out = earlier();
        Path left = Files.createDirectory(folder.resolve(Staging.PREFIX + "0-killed"));
        Files.writeString(left.resolve("lock"), "out");
        Files.move(out, left.resolve("earlier"));
        reading().write(folder.resolve("other"), staging -> Files.writeString(staging, ""));
        assertEquals(Set.of("out", "other"), Set.of(folder.toFile().list()));
        assertEquals("earlier", Files.readString(out.resolve("own/table")));
    }

    @Test
    void aRefusedRenameIsTriedAgain() throws IOException {
        var attempts = new AtomicInteger();
        Renames.insist(() -> {
            if (attempts.incrementAndGet() < 4) {
                throw new AccessDeniedException("in use");
            }
        });
        assertEquals(4, attempts.get());
    }

    @Test
    void finishedWorkIsKeptWhereItCannotTakeItsPlace() throws IOException {
        Path out = folder.resolve("out");
        StagedFolder staged = reading().reserve(out, KIND);
        Files.writeString(out, "came meanwhile");
        String message = assertThrows(
                        InputException.class,
                        () -> staged.publish(staging -> Files.writeString(staging.resolve("fit"), "new")))
                .getMessage();
        assertEquals("new", Files.readString(Path.of(message.replaceAll(".* is in |\\.$", ""), "fit")));
        assertEquals("came meanwhile", Files.readString(out));
    }
}
