package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.result.CandidateResult;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    @TempDir
    Path folder;

    @BeforeEach
    void simulate() {
        Run.ok(folder, "simulate lmm-mixture --genes 120 --out @");
    }

    @Test
    void noModelIsBelowOneNestedInIt() {
        List<CandidateResult> candidates = Run.fit(
                        folder, "lmm-mixture", "--group group --clusters 1..7,10 --no-report")
                .candidates();
        assertEquals(88, candidates.size());
        for (CandidateResult large : candidates) {
            for (CandidateResult small : candidates) {
                boolean nested = small.clusters() <= large.clusters()
                        && small.structure().charAt(4) <= large.structure().charAt(4)
                        && (small.structure().charAt(1) & ~large.structure().charAt(1)) == 0;
                assertTrue(
                        !nested || small.logLikelihood() <= large.logLikelihood() + 1e-6, () -> small + " in " + large);
            }
        }
    }

    @Test
    void theDefaultRangeGrowsBothWays() throws IOException {
        // Bounded noise has no outlier that could earn a cluster of its own.
        var random = new Random(1);
        for (int clusters : new int[] {1, 19}) {
            Run.edit(
                    folder.resolve("expression.tsv"),
                    rows -> IntStream.range(1, rows.size())
                            .forEach(row -> IntStream.range(1, 13)
                                    .forEach(column -> rows.get(row)
                                            .set(
                                                    column,
                                                    Double.toString(random.nextDouble()
                                                            + (column < 5 ? 10 * (row % clusters) : 0))))));
            assertEquals(
                    clusters,
                    Run.fit(folder, "lmm-mixture", "--group group --structure E0-M1 --no-report")
                            .chosen()
                            .clusters());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"short-runs", "kmeans", "ward", "random", "slope"})
    void everyInitializerReachesTheOptimumOfAnEasyProblem(String initializer) {
        String options = "--group group --structure E2-M1 --clusters 3 --no-report";
        assertEquals(
                Run.fit(folder, "lmm-mixture", options).chosen().logLikelihood(),
                Run.fit(folder, "lmm-mixture", options + " --init " + initializer)
                        .chosen()
                        .logLikelihood(),
                0.01);
    }

    @Test
    void aStartAThresholdAndACriterionAreObeyed() throws IOException {
        Run.edit(folder.resolve("genes.tsv"), rows -> rows.get(0).set(1, "cluster"));
        Result result = Run.fit(
                folder, "lmm-mixture", "--group group --start @genes.tsv --threshold 0.9 --criterion icl --no-report");
        assertEquals(
                Set.of(3),
                result.candidates().stream().map(CandidateResult::clusters).collect(Collectors.toSet()));
        assertEquals(
                result.candidates().stream()
                        .mapToDouble(candidate -> candidate.criteria().get("icl"))
                        .min()
                        .orElseThrow(),
                result.chosen().criteria().get("icl"));
        result.genes()
                .forEach(gene ->
                        assertEquals(gene.probability() < 0.9, gene.cluster().equals(GeneResult.UNASSIGNED)));
        Run.refused(
                folder,
                "fit lmm-mixture @expression.tsv --start @genes.tsv --clusters 4 --out @other",
                "--start has 3 clusters");
    }

    @Test
    void helpAndMistakesAreAnsweredFromTheDeclarations() {
        assertTrue(
                Run.ok(folder, "fit lmm-mixture --help").out().matches("(?s).*--structure.*--clusters K.*Examples:.*"));
        String fit = "fit lmm-mixture @expression.tsv --samples @samples.tsv --out @result ";
        Run.refused(folder, fit + "--strcture E0-M1", "Did you mean --structure?");
        Run.refused(folder, fit + "--structure E2-M4", "Did you mean 'E2-M1'?");
        Run.refused(folder, fit + "--group gruop", "Did you mean 'group'?");
        Run.refused(folder, fit + "--where group=t9", "Choose from: t1, t2, t3");
        Run.refused(folder, fit + "--drop-samples t1_r", "Did you mean 't1_r1'?");
        Run.refused(folder, fit + "--clusters 201", "200");
        Run.refused(folder, fit + "--transform log2", "negative");
        Run.refused(folder, "fit lmm @expression.tsv", "Did you mean 'lmm-mixture'?");
        Run.refused(folder, "fit lmm-mixture @expresion.tsv --out @result", "expression.tsv?");
        assertEquals(
                Set.of("SIMULATED.txt", "expression.tsv", "genes.tsv", "samples.tsv"),
                Set.of(folder.toFile().list()));
    }

    @Test
    void aCriterionThatSeesAllCandidatesChoosesAfterShardsAreMerged() throws IOException {
        Planted.write(folder, 300, 4, 2);
        String options = "--clusters 2..12 --criterion slope-heuristic --no-report";
        Result result = Planted.fit(folder, options);
        assertEquals(4, result.chosen().clusters());
        assertEquals(
                result.candidates().stream()
                        .mapToDouble(candidate -> candidate.criteria().get("slope-heuristic"))
                        .filter(Double::isFinite)
                        .min()
                        .orElseThrow(),
                result.chosen().criteria().get("slope-heuristic"));
        for (int shard = 1; shard <= 2; shard++) {
            Run.ok(
                    folder,
                    "fit lmm-mixture @expression.tsv --samples @samples.tsv --group group --structure E0-M1 " + options
                            + " --shard " + shard + "/2 --out @" + shard);
        }
        Run.ok(folder, "merge @1 @2 --no-report --out @merged");
        assertEquals(
                -1, Files.mismatch(folder.resolve("result/candidates.tsv"), folder.resolve("merged/candidates.tsv")));
        assertEquals(
                Set.of("aic", "bic", "icl"),
                Planted.fit(folder, "--clusters 4 --no-report")
                        .chosen()
                        .criteria()
                        .keySet());
    }

    @Test
    void startsFromASampleReachTheOptimumOfAllGenesWhateverTheShards() throws IOException {
        Planted.write(folder, 12_000, 4, 2);
        String options = "--clusters 4..5 --no-report";
        double onAll =
                Planted.fit(folder, options + " --init short-runs").chosen().logLikelihood();
        Result sampled = Planted.fit(folder, options);
        assertEquals(4, sampled.chosen().clusters());
        assertEquals(onAll, sampled.chosen().logLikelihood(), 0.005);
        for (int shard = 1; shard <= 2; shard++) {
            Run.ok(
                    folder,
                    "fit lmm-mixture @expression.tsv --samples @samples.tsv --group group --structure E0-M1 --threads 1 "
                            + options + " --shard " + shard + "/2 --out @" + shard);
        }
        Run.ok(folder, "merge @1 @2 --no-report --out @merged");
        assertEquals(
                -1, Files.mismatch(folder.resolve("result/candidates.tsv"), folder.resolve("merged/candidates.tsv")));
    }
}
