package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.core.registry.Registry;
import org.genemix.io.result.ResultReader;
import org.genemix.io.result.ResultWriter;
import org.genemix.result.CandidateResult;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the results that earlier versions wrote. Never rewrite a fixture: add one for each new format version. */
class StoredResultTest {
    private static final Path FORMAT_1 = Run.ROOT.resolve("tests/fixtures/format-1");

    @TempDir
    Path folder;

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
    void whatIsReadIsWrittenAgainUnchanged() throws IOException {
        var reader = new ResultReader(FORMAT_1);
        ResultWriter.write(reader.result(), reader.inputs(), folder);
        try (Stream<Path> files = Files.walk(FORMAT_1)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertEquals(
                        Files.readString(file),
                        Files.readString(folder.resolve(FORMAT_1.relativize(file))),
                        file.toString());
            }
        }
    }

    @Test
    void aDamagedOrNewerResultSaysSo() throws IOException {
        var reader = new ResultReader(FORMAT_1);
        ResultWriter.write(reader.result(), reader.inputs(), folder);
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
