package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.core.registry.Registry;
import org.genemix.result.CandidateResult;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.genemix.store.ResultWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the results that earlier versions wrote. Never rewrite a fixture: add one for each new format version. */
class StoredResultTest {
    private static final Path FORMAT_1 = Run.ROOT.resolve("tests/fixtures/format-1");

    private static final Path SECOND = Run.ROOT.resolve("tests/fixtures/second-release");

    @TempDir
    Path folder;

    private static Map<Path, String> contents(Path top) throws IOException {
        var contents = new TreeMap<Path, String>();
        try (Stream<Path> files = Files.walk(top)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(top.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Map.Entry<Path, String> file : contents(from).entrySet()) {
            Files.createDirectories(to.resolve(file.getKey()).getParent());
            Files.writeString(to.resolve(file.getKey()), file.getValue(), StandardCharsets.ISO_8859_1);
        }
    }

    /** The same words, and the same numbers to the six digits that are written. */
    private static void assertSameCells(Path expected, Path found, int columns) throws IOException {
        List<String> theirs = Files.readAllLines(expected);
        List<String> ours = Files.readAllLines(found);
        assertEquals(theirs.size(), ours.size());
        for (int row = 0; row < theirs.size(); row++) {
            String[] cells = theirs.get(row).split("\t", -1);
            String[] own = ours.get(row).split("\t", -1);
            for (int at = 0; at < Math.min(columns, cells.length); at++) {
                if (!cells[at].equals(own[at])) {
                    assertEquals(Double.parseDouble(cells[at]), Double.parseDouble(own[at]), 2e-6, ours.get(row));
                }
            }
        }
    }

    /** Beside the results lies what that release's own assign and export made of them. */
    @ParameterizedTest
    @ValueSource(
            strings = {"shape", "shape-edited", "lmm-mixture", "clusreg-subject", "random-effects", "gamma-ranking"})
    void aResultOfTheSecondReleaseAnswersAsItDidBeforeAndAfterItIsRewritten(String name) throws IOException {
        Path stored = folder.resolve("result");
        copy(SECOND.resolve(name), stored);
        Result before = new ResultReader(stored).result();
        for (boolean rewritten : new boolean[] {false, true}) {
            Map<Path, String> files = contents(stored);
            Run.ok(folder, "assign @result @result/data/expression.tsv --force --out @placed");
            assertSameCells(SECOND.resolve("assigned/" + name + ".tsv"), folder.resolve("placed/assignments.tsv"), 3);
            Run.ok(folder, "export @result --force --out @values.gct");
            assertSameCells(
                    SECOND.resolve("exported/" + name + ".gct"), folder.resolve("values.gct"), Integer.MAX_VALUE);
            Run.ok(folder, "export @result --force --format svg --figure profiles --out @profiles.svg");
            assertTrue(Run.ok(folder, "rerun @result --no-report --force --out @again")
                    .out()
                    .contains("was reproduced"));
            assertEquals(files, contents(stored), "reading never writes");
            assertEquals(!rewritten, new ResultReader(stored).isFirstFormat());
            if (!rewritten) {
                Files.writeString(
                        folder.resolve("sets.gmt"),
                        before.genes().stream()
                                .limit(20)
                                .map(GeneResult::gene)
                                .collect(Collectors.joining("\t", "set\t\t", "\n")));
                Run.ok(folder, "enrich @result --gene-sets @sets.gmt");
            }
        }
        Result after = new ResultReader(stored).result();
        assertEquals(before.genes(), after.genes());
        assertEquals(before.provenance().options(), after.provenance().options());
        assertEquals(before.notes().labels(), after.notes().labels());
        Map<Path, String> now = contents(stored);
        contents(SECOND.resolve(name))
                .forEach((file, text) ->
                        assertTrue(file.endsWith("result.json") || text.equals(now.get(file)), file.toString()));
    }

    @Test
    void aChangeThatFailsLeavesTheFirstFormatAsItWas() throws IOException {
        copy(SECOND.resolve("shape"), folder.resolve("result"));
        Files.writeString(folder.resolve("sets.gmt"), "set\t\tnobody\n");
        Run.refused(folder, "enrich @result --gene-sets @sets.gmt");
        assertEquals(contents(SECOND.resolve("shape")), contents(folder.resolve("result")));
        assertEquals(Set.of("result", "sets.gmt"), Set.of(folder.toFile().list()));
    }

    @Test
    void aPlanOfReplicatesOpensAndIsReproduced() {
        assertTrue(Run.ok(folder, "rerun " + SECOND.resolve("replicate-power") + " --no-report --out @again")
                .out()
                .contains("was reproduced"));
    }

    @Test
    void whatIsReadIsWrittenAgainUnchanged() throws IOException {
        Run.ok(folder, "rerun " + SECOND.resolve("shape") + " --no-report --out @first");
        var reader = new ResultReader(folder.resolve("first"));
        ResultWriter.write(
                reader.result(),
                reader.inputs(),
                reader.prepared(reader.genes()),
                Files.createDirectory(folder.resolve("second")));
        assertEquals(contents(folder.resolve("first")), contents(folder.resolve("second")));
    }

    @Test
    void formatOneOpensWhole() {
        var reader = new ResultReader(FORMAT_1);
        Result result = reader.result();
        assertEquals("lmm-mixture", result.family().id());
        assertEquals(
                List.of(2, 3),
                result.candidates().stream().map(CandidateResult::clusters).toList());
        assertEquals(
                List.of("profiles", "variances", "heatmap", "overlap", "criterion", "enrichment", "stability"),
                result.figures().stream().map(Figure::name).toList());
        assertEquals(10, result.tables().size());
        assertEquals(Map.of("2", "down & out"), result.notes().labels());
        assertEquals("down", result.table("enrichment").orElseThrow().text("set", 0));
        assertTrue(result.notes().paragraph().contains("5 bootstrap resamples"));
        assertEquals(
                Simulator.geneNames(12),
                result.genes().stream().map(GeneResult::gene).toList());
        Inputs inputs = reader.inputs();
        try (var registry = new Registry()) {
            Problem problem = registry.catalog()
                    .model("lmm-mixture")
                    .value()
                    .pose(Dataset.of(inputs.matrix(), inputs.sheet()).groupedBy("group"), Options.defaults());
            result.candidates()
                    .forEach(stored -> assertEquals(
                            stored.logLikelihood(),
                            problem.restore(new Candidate(stored.structure(), stored.clusters()), stored.parameters())
                                    .logLikelihood(),
                            1e-8));
        }
    }

    @Test
    void aDamagedOrNewerResultSaysSo() throws IOException {
        copy(FORMAT_1, folder);
        Files.writeString(folder.resolve("figures/profiles.json"), "{\"name\": ");
        assertTrue(assertThrows(InputException.class, () -> new ResultReader(folder).result())
                .getMessage()
                .contains("damaged. figures/profiles.json"));
        Files.writeString(folder.resolve("result.json"), "{\"formatVersion\": 99}");
        assertTrue(assertThrows(InputException.class, () -> new ResultReader(folder))
                .getMessage()
                .contains("newer genemix"));
    }

    /** Twelve genes that are all up fourfold, which the first release scaled by their own sum. */
    @Test
    void aWrongResultOfTheFirstReleaseOpensAsItWasAndItsRerunSaysWhyItDiffers() {
        Path stored = Run.ROOT.resolve("tests/fixtures/format-1-selected-counts");
        assertEquals(9, new ResultReader(stored).result().clusterSizes().get("A = B"));
        Run.ok(folder, "export " + stored + " --out @all.xlsx");
        String said = Run.ok(folder, "rerun " + stored + " --no-report --out @again")
                .out()
                .replaceAll("\\s+", " ");
        assertTrue(
                said.contains("stored result was wrong") && said.contains("library sizes from the selected genes"),
                said);
        assertEquals(
                12,
                new ResultReader(folder.resolve("again"))
                        .result()
                        .clusterSizes()
                        .get("A < B"));
    }
}
