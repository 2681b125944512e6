package org.genemix.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.genemix.result.TextTable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TsvTest {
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
}
