package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.core.registry.Registry;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.result.Result;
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
        assertTrue(
                result.warnings().stream().anyMatch(warning -> warning.contains("11 constant genes")),
                result.warnings().toString());
    }
}
