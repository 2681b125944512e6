package org.genemix.io.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.genemix.api.InputException;
import org.genemix.io.files.Renames;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.TextTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            quoteCharacter = '`',
            value = {
                "=1+1~'=1+1",
                "@SUM(A1)~'@SUM(A1)",
                "-a|b~'-a|b",
                "--Control~--Control",
                "'=x~''=x",
                "'tis~'tis",
                "a\"b~\"a\"\"b\"",
                "#1~#1"
            })
    void cellsThatWouldRunAreGuardedAndComeBack(String text, String cell) throws IOException {
        assertEquals(cell, Tsv.text(text));
        var table = new TextTable(List.of("gene", "n"), List.of(List.of(text, "1"), List.of("line\nbreak\ttab", "2")));
        Tsv.write(folder.resolve("t"), table);
        assertEquals(table, Tsv.read(folder.resolve("t")));
    }

    @Test
    void aFailedWriteLeavesTheEarlierOutputAndNothingElse() throws IOException {
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve("kept"), "earlier");
        try (var staged = new StagedFolder(out, true, any -> true, "a result")) {
            String message = assertThrows(
                            InputException.class,
                            () -> staged.publish(staging -> {
                                Files.writeString(staging.resolve("half"), "new");
                                throw new IOException("No space left on device");
                            }))
                    .getMessage();
            assertTrue(message.contains("No space left"));
        }
        assertArrayEquals(new String[] {"out"}, folder.toFile().list());
        assertArrayEquals(new String[] {"kept"}, out.toFile().list());
    }

    @Test
    void forceReplacesOnlyAResult() throws IOException {
        Files.writeString(folder.resolve("result.json"), "{\"someone\": \"else\"}");
        assertTrue(assertThrows(InputException.class, () -> StagedFolder.forResult(folder, true))
                .getMessage()
                .contains("never replaced"));
        assertTrue(assertThrows(
                        InputException.class, () -> StagedFolder.forResult(folder.resolve("result.json/below"), true))
                .getMessage()
                .contains("Cannot write"));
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
        try (var staged = new StagedFolder(out, false, any -> false, "a result")) {
            Files.writeString(out, "came meanwhile");
            String message = assertThrows(
                            InputException.class,
                            () -> staged.publish(staging -> Files.writeString(staging.resolve("fit"), "new")))
                    .getMessage();
            staged.close();
            assertEquals("new", Files.readString(Path.of(message.replaceAll(".* is in |\\.$", ""), "fit")));
        }
        assertEquals("came meanwhile", Files.readString(out));
    }
}


