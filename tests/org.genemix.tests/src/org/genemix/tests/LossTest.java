package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.genemix.io.files.Folders;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses what the user has. */
class LossTest {
    @TempDir
    Path folder;

    @BeforeEach
    void fit() throws IOException {
        Planted.write(folder, 60, 2, 2);
        Planted.fit(folder, "--clusters 2");
    }

    @Test
    void inputsInTheResultsFolderOutliveForce() throws IOException {
        Path inside = Files.copy(folder.resolve("expression.tsv"), folder.resolve("result/mine.tsv"));
        Run.ok(
                folder,
                "fit shape @result/mine.tsv --samples @samples.tsv --group group --clusters 2 --out @result --force");
        assertEquals(-1, Files.mismatch(inside, folder.resolve("expression.tsv")));
        Run.refused(
                folder, "cluster @result/data/expression.tsv --out @result/../result --force", "This command reads");
    }

    @Test
    void noExportReplacesAPartOfTheResultOrItsInput() {
        Run.refused(folder, "export @result --format gmt --out @result/result.json --force", "a part of a result");
        Run.refused(folder, "export @result --format gmt --out @expression.tsv --force", "expression.tsv");
        Run.refused(folder, "inspect @expression.tsv --write @expression.tsv --force", "overwrite the input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"data/samples.tsv", "data/expression.tsv", "assignments.tsv"})
    void anEditedFileIsNamed(String file) throws IOException {
        Run.edit(folder.resolve("result/" + file), rows -> rows.remove(2));
        Run.refused(folder, "export @result --paper --out @paper", file);
        assertFalse(Files.exists(folder.resolve("paper")));
    }

    @Test
    void aChangeThatWasCommittedBeforeAKillCountsWhole() throws IOException {
        Folders.copy(folder.resolve("result"), folder.resolve("killed"));
        Run.ok(folder, "export @result --out @own.gmt");
        Run.ok(folder, "enrich @result --gene-sets @own.gmt");
        Path commit = Files.createDirectory(folder.resolve("killed/.commit"));
        Files.copy(folder.resolve("result/result.json"), commit.resolve("result.json"));
        Folders.copy(folder.resolve("result/figures"), commit.resolve("figures"));
        Files.copy(
                folder.resolve("result/tables/leading-sets.tsv"),
                Files.createDirectory(commit.resolve("tables")).resolve("leading-sets.tsv"));
        Files.copy(folder.resolve("result/tables/enrichment.tsv"), folder.resolve("killed/tables/enrichment.tsv"));
        assertEquals(
                Map.of("1", List.of("cluster 1"), "2", List.of("cluster 2")),
                new ResultReader(folder.resolve("killed")).result().leadingSets());
        assertFalse(Files.exists(commit));
    }

    @Test
    void aControlCharacterInANameLeavesEveryFigureValid() throws Exception {
        Run.edit(folder.resolve("samples.tsv"), rows -> rows.subList(1, 3).forEach(row -> row.set(1, "a\u0001b")));
        Planted.fit(folder, "--clusters 2");
        for (File figure : folder.resolve("result/figures").toFile().listFiles((any, name) -> name.endsWith(".svg"))) {
            assertEquals(
                    "svg",
                    DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .parse(figure)
                            .getDocumentElement()
                            .getTagName());
        }
    }
}
