package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.core.registry.Registry;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold for every installed family, on each of its own small presets. */
class FamiliesTest {
    @TempDir
    Path folder;

    static Stream<Arguments> presets() {
        try (var registry = new Registry()) {
            return registry.catalog().models().stream()
                    .flatMap(model -> model.value().simulator().orElseThrow().presets().stream()
                            .filter(preset -> preset.genes() < 5000)
                            .map(preset -> Arguments.of(model.id(), preset.name())))
                    .toList()
                    .stream();
        }
    }

    /** Simulates into the folder, and returns the options to fit with. */
    private String simulate(String model, String preset) {
        String advice = Run.ok(folder, "simulate " + model + " --preset " + preset + " --genes 150 --out @")
                .out();
        String options =
                advice.substring(advice.indexOf("samples.tsv") + "samples.tsv".length(), advice.indexOf("--out"));
        return Run.of(
                                        folder,
                                        "fit " + model
                                                + " @expression.tsv --samples @samples.tsv --out @probe --no-report --max-iterations 1 --clusters 2"
                                                + options)
                                .status()
                        == 0
                ? options + " --clusters 2..4"
                : options;
    }

    @ParameterizedTest
    @MethodSource("presets")
    void shardsAndRerunsGiveTheSameFiles(String model, String preset) throws IOException {
        String options = simulate(model, preset) + " --no-report";
        Run.fit(folder, model, options);
        IntStream.rangeClosed(1, 4)
                .forEach(shard -> Run.ok(
                        folder,
                        "fit " + model + " @expression.tsv --samples @samples.tsv --shard " + shard + "/4 --out @"
                                + shard + options));
        Files.delete(folder.resolve("expression.tsv"));
        Run.ok(folder, "merge @3 @1 @4 @2 --no-report --out @merged");
        assertTrue(
                Run.ok(folder, "rerun @result --no-report --out @again").out().contains("was reproduced"));
        for (String file : List.of("assignments.tsv", "posteriors.tsv", "candidates.tsv", "result.json")) {
            assertSameFile(file, "merged");
            assertSameFile(file, "again");
        }
    }

    private void assertSameFile(String file, String other) throws IOException {
        assertEquals(
                Files.readString(folder.resolve("result/" + file)),
                Files.readString(folder.resolve(other + "/" + file)),
                other + "/" + file);
    }

    @ParameterizedTest
    @MethodSource("presets")
    void everyQuestionCanBeAsked(String model, String preset) throws IOException {
        Result result = Run.fit(folder, model, simulate(model, preset) + " --no-report");
        Run.ok(folder, "stability @result --resamples 3 --shard 1/2 --out @1");
        Run.ok(folder, "stability @result --resamples 3 --shard 2/2 --out @2");
        Run.ok(folder, "merge @2 @1 --out @merged");
        Run.ok(folder, "stability @result --resamples 3");
        for (String file : List.of(
                "result.json",
                "tables/stability.tsv",
                "tables/stability-genes.tsv",
                "tables/stability-parameters.tsv")) {
            assertSameFile(file, "merged");
        }
        Run.ok(folder, "export @result --out @own.gmt");
        Run.ok(folder, "enrich @result --gene-sets @own.gmt");
        assertEquals(
                Planted.table(folder, "enrichment").number("clusterSize", 0),
                Planted.table(folder, "enrichment").number("overlap", 0));
        assertTrue(
                Run.ok(folder, "compare @result @merged/assignments.tsv").out().startsWith("ARI 1.0000"));
        assertTrue(Run.ok(folder, "export @result --format pdf --out @figures")
                .out()
                .contains("heatmap.pdf"));
        if (result.genes().get(0).posteriors().isEmpty()) {
            Run.refused(folder, "assign @result @expression.tsv --out @placed", "cannot place new genes");
        } else {
            Run.edit(
                    folder.resolve("expression.tsv"),
                    rows -> rows.subList(4, rows.size()).clear());
            Run.ok(folder, "assign @result @expression.tsv --out @placed");
            assertEquals(
                    Files.readAllLines(folder.resolve("result/assignments.tsv")).subList(0, 4),
                    Files.readAllLines(folder.resolve("placed/assignments.tsv")));
        }
    }

    @ParameterizedTest
    @MethodSource("presets")
    void theResultIsWholeAndOwesNothingToThreadsOrTheOrderOfFiles(String model, String preset) throws IOException {
        String options = simulate(model, preset);
        Result first = Run.fit(folder, model, options + " --threads 1");
        String assignments = Files.readString(folder.resolve("result/assignments.tsv"));
        assertEquals(
                Simulator.geneNames(150),
                first.genes().stream().map(GeneResult::gene).toList());
        first.genes().stream()
                .filter(gene -> !gene.posteriors().isEmpty())
                .forEach(gene -> assertEquals(
                        1,
                        gene.posteriors().stream()
                                .mapToDouble(GeneResult.Posterior::probability)
                                .sum(),
                        0.002));
        first.figures()
                .forEach(
                        figure -> assertTrue(Files.exists(folder.resolve("result/figures/" + figure.name() + ".svg"))));
        assertTrue(first.figures().size() >= 3 && Files.size(folder.resolve("result/report.html")) > 10_000);
        assertEquals(
                -2 * first.chosen().logLikelihood() + first.chosen().parameterCount() * Math.log(150),
                first.chosen().criteria().get("bic"),
                1e-6);

        Run.fit(folder, model, options + " --threads 3 --no-report");
        assertEquals(assignments, Files.readString(folder.resolve("result/assignments.tsv")));
        assertFalse(Files.exists(folder.resolve("result/figures")));

        boolean pairsByOrder = first.genes().get(0).posteriors().isEmpty();
        Run.edit(folder.resolve("expression.tsv"), rows -> {
            Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
            rows.forEach(row -> Collections.shuffle(row.subList(1, pairsByOrder ? 1 : row.size()), new Random(2)));
        });
        Run.edit(
                folder.resolve("samples.tsv"),
                rows -> Collections.reverse(rows.subList(1, pairsByOrder ? 1 : rows.size())));
        Result shuffled = Run.fit(folder, model, options + " --no-report");
        assertEquals(first.chosen().logLikelihood(), shuffled.chosen().logLikelihood());
        assertEquals(numbered(first), numbered(shuffled));
    }

    private static Map<String, Integer> numbered(Result result) {
        return result.genes().stream()
                .collect(Collectors.toMap(
                        GeneResult::gene, gene -> result.clusters().indexOf(gene.cluster())));
    }

    @ParameterizedTest
    @MethodSource("presets")
    void constantEmptyAndGappyGenesDoNoHarm(String model, String preset) throws IOException {
        String options = simulate(model, preset);
        Run.edit(folder.resolve("expression.tsv"), rows -> {
            IntStream.rangeClosed(1, 12)
                    .forEach(row -> Collections.fill(
                            rows.get(row).subList(1, rows.get(row).size()), row == 1 ? "NA" : "5"));
            rows.get(20).set(2, "");
            Collections.fill(rows.get(21).subList(2, rows.get(21).size()), "NA");
        });
        Result result = Run.fit(folder, model, options);
        assertEquals(GeneResult.EXCLUDED, result.genes().get(0).cluster());
        assertEquals("", result.chosen().note());
        // Counts that are scaled by their libraries' depths are constant no longer.
        assertTrue(
                result.provenance().steps().stream()
                                .anyMatch(step -> step.description().contains("size factors"))
                        || result.warnings().stream()
                                .anyMatch(warning -> warning.text().contains("11 constant genes")),
                result.warnings().toString());
    }
}
