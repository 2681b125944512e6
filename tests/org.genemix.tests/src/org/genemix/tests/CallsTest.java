package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code genemix cluster} says of change, also where the usual assumptions fail. */
class CallsTest {
    private static final String CLUSTER =
            "cluster @expression.tsv --samples @samples.tsv --no-report --force --out @result ";

    @TempDir
    Path folder;

    private static Study times(int count, int replicates) {
        return new Study()
                .crossed(
                        "hour",
                        IntStream.range(0, count).mapToObj(Integer::toString).toArray(String[]::new))
                .crossed(
                        ".copy",
                        IntStream.range(0, replicates)
                                .mapToObj(Integer::toString)
                                .toArray(String[]::new));
    }

    private Result result() {
        return new ResultReader(folder.resolve("result")).result();
    }

    /** Replaces the value in each row and column, counted from 0. */
    private void change(ToDoubleBiFunction<int[], Double> change) throws IOException {
        Run.edit(
                folder.resolve("expression.tsv"),
                rows -> IntStream.range(1, rows.size())
                        .forEach(row -> IntStream.range(1, rows.get(row).size())
                                .forEach(at -> rows.get(row)
                                        .set(
                                                at,
                                                Double.toString(change.applyAsDouble(
                                                        new int[] {row - 1, at - 1},
                                                        Double.valueOf(
                                                                rows.get(row).get(at))))))));
    }

    private long called(IntPredicate genes) {
        Table list = Planted.table(folder, "gene-list");
        return IntStream.range(0, list.rows())
                .filter(genes)
                .filter(row -> list.number("q", row) <= 0.05)
                .count();
    }

    @Test
    void threeGroupsGetOrderingsInPlainWordsUnlessAnOptionAsksForShapes() throws IOException {
        new Study()
                .crossed("cell", "basal", "mature", "progenitor")
                .crossed(".copy", "1", "2", "3")
                .profile(sample -> sample.is("cell", "basal"))
                .profile(sample -> -sample.is("cell", "mature"))
                .write(folder);
        String said = Run.ok(folder, CLUSTER).said();
        assertTrue(said.contains("highest in basal") && said.contains("lowest in mature"), said);
        for (String option : List.of("--clusters 2", "--scale center", "--distinct 0.9", "--restarts 5")) {
            Run.ok(folder, CLUSTER + option);
            assertEquals("shape", result().family().id(), option);
        }
    }

    @Test
    void aLeastFoldChangeIsATestAndNoCut() throws IOException {
        // Each gene's change lies between 1.5 and 2.5 times its profile, so the first class is below twofold and the
        // second far above.
        times(2, 6)
                .profile(sample -> 0.4 * sample.number("hour"))
                .profile(sample -> -sample.number("hour"))
                .write(folder);
        Run.ok(folder, CLUSTER);
        assertTrue(called(gene -> gene % 4 == 0) > 140);
        Run.ok(folder, CLUSTER + "--min-fold-change 2");
        Table list = Planted.table(folder, "gene-list");
        assertTrue(IntStream.range(0, list.rows())
                        .filter(row -> row % 4 == 0 && list.number("log2Change", row) > 1)
                        .count()
                > 15);
        assertTrue(called(gene -> gene % 4 != 1) < 0.05 * called(gene -> true));
        assertTrue(called(gene -> gene % 4 == 1) > 135);
    }

    @Test
    void averagedProbabilitiesAreRestoredForNewGenesAndDoNotDependOnThreads() throws IOException {
        Study study = times(8, 2);
        IntStream.range(0, 12)
                .forEach(phase ->
                        study.profile(sample -> Math.cos(Math.PI * (sample.number("hour") / 4 + phase / 6.0)) / 2));
        study.write(folder);
        Run.ok(folder, CLUSTER + "--threads 1");
        List<GeneResult> genes = result().genes();
        assertTrue(Planted.table(folder, "clusters").number("recurrence", 0) > 0);
        Run.ok(folder, "assign @result @expression.tsv --out @placed");
        List<String> placed = Files.readAllLines(folder.resolve("placed/assignments.tsv"));
        for (int gene = 0; gene < genes.size(); gene++) {
            assertEquals(genes.get(gene).cluster(), placed.get(gene + 1).split("\t")[1]);
            assertEquals(
                    genes.get(gene).probability(),
                    Double.parseDouble(placed.get(gene + 1).split("\t")[2]),
                    1e-5);
        }
        Run.ok(folder, CLUSTER + "--threads 3");
        assertEquals(genes, result().genes());
        Run.ok(folder, CLUSTER + "--searches 1");
        ToLongFunction<List<GeneResult>> sure = all -> all.stream()
                .filter(gene -> gene.isAssigned() && gene.probability() >= 0.9)
                .count();
        assertTrue(sure.applyAsLong(genes) < sure.applyAsLong(result().genes()));
        Run.refused(folder, "fit lmm-mixture @expression.tsv --searches 3 --out @other", "--searches does not apply");
    }

    @Test
    void aLimitOnTheClustersThatIsReachedIsSaid() throws IOException {
        Study study = times(8, 2);
        IntStream.range(0, 6).forEach(hour -> study.profile(sample -> sample.is("hour", Integer.toString(hour))));
        study.write(folder);
        assertTrue(Run.ok(folder, CLUSTER + "--most-clusters 4").said().contains("limit of 4 clusters"));
        assertFalse(Run.ok(folder, CLUSTER).said().contains("limit of"));
        assertEquals(6, result().clusters().size());
    }

    @Test
    void aSmallDistinctClusterIsNotAbsorbedAmongManyGenes() throws IOException {
        times(6, 3)
                .profile(sample -> sample.number("hour") / 5)
                .profile(sample -> -sample.number("hour") / 5)
                .write(folder, 12_000);
        // Twenty of the unchanged genes get a peak.
        IntPredicate few = gene -> gene % 600 == 3;
        change((cell, value) -> value + (few.test(cell[0]) && cell[1] / 6 == 1 ? 2 : 0));
        Run.ok(folder, CLUSTER);
        List<GeneResult> genes = result().genes();
        assertEquals(
                Set.of("3"),
                IntStream.range(0, genes.size())
                        .filter(few)
                        .mapToObj(gene -> genes.get(gene).cluster())
                        .collect(Collectors.toSet()));
        assertEquals(20, result().clusterSizes().get("3"), 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void aProteinThatVanishesHasChangedAndUndetectedNoiseHasNot(int groups) throws IOException {
        times(groups, 4).write(folder, 2000);
        var random = new Random(1);
        change((cell, value) ->
                value < random.nextGaussian(7, 0.4) || (cell[0] % 10 == 0 && cell[1] < 4) ? Double.NaN : value);
        assertTrue(Run.ok(folder, CLUSTER).said().contains("--absent low"));
        List<String> lines = Files.readAllLines(folder.resolve("expression.tsv"));
        IntPredicate plain = gene -> gene % 10 == 0
                && Stream.of(lines.get(gene + 1).split("\t")).skip(5).allMatch(cell -> Double.parseDouble(cell) > 8.5);
        assertTrue(called(plain) > 10);
        assertEquals(IntStream.range(0, 2000).filter(plain).count(), called(plain));
        assertTrue(called(gene -> gene % 10 != 0) <= 0.1 * called(gene -> true));
        assertTrue(Planted.table(folder, "absent").rows() >= called(plain));
        times(groups, 4).write(folder);
        change((cell, value) -> random.nextDouble() < 0.25 ? Double.NaN : value);
        assertFalse(Run.ok(folder, CLUSTER).said().contains("--absent"));
    }

    @Test
    void spikeInsThatMoveTogetherAreOfferedAndNotImposed() throws IOException {
        times(4, 3).write(folder);
        // All but the first forty rows fall, and the depth of sequencing hides it.
        change((cell, value) -> Math.rint(Math.pow(2, value + (cell[0] < 40 ? cell[1] / 3 * 0.7 : 0))));
        Run.edit(
                folder.resolve("expression.tsv"),
                rows -> IntStream.rangeClosed(1, 40)
                        .forEach(row -> rows.get(row).set(0, "ERCC-" + (10000 + row))));
        Run first = Run.ok(folder, CLUSTER);
        assertTrue(called(gene -> gene < 40) > 35 && called(gene -> gene >= 40) < 10);
        String offered = Run.commands(first.err() + first.out()).stream()
                .filter(command -> command.startsWith("cluster"))
                .findFirst()
                .orElseThrow();
        Files.write(
                folder.resolve("steady.txt"),
                IntStream.rangeClosed(1, 40)
                        .mapToObj(row -> "ERCC-" + (10000 + row))
                        .toList());
        for (String command : List.of(offered, CLUSTER + "--normalize-by @steady.txt")) {
            Run.ok(folder, command);
            assertTrue(called(gene -> gene < 40) < 8 && called(gene -> gene >= 40) > 550);
            assertEquals(-2.1, Planted.table(folder, "gene-list").number("log2Change", 100), 0.7);
        }
        Files.delete(folder.resolve("steady.txt"));
        assertTrue(
                Run.ok(folder, "rerun @result --no-report --out @again").out().contains("was reproduced"));
        Run.refused(folder, CLUSTER + "--normalize-by Spike", "no file Spike");
    }

    /** As logs, as shallow counts, and as abundances. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void unreplicatedNoiseGivesNoCluster(int kind) throws IOException {
        times(6, 1).write(folder, 2000);
        change((cell, value) -> kind == 0
                ? value
                : kind == 1 ? Math.rint(Math.pow(2, 2 * value - 13)) : Math.rint(Math.pow(2, 3 * value - 14)) / 100);
        Run.ok(folder, CLUSTER);
        assertEquals(List.of(), result().clusters());
        assertEquals(0, called(gene -> true));
    }

    @Test
    void halfOfTheGenesMovingOneWayGetAWarning() throws IOException {
        Study study = times(4, 3).profile(sample -> -sample.number("hour") / 3);
        study.write(folder, 2000);
        change((cell, value) -> Math.rint(Math.pow(2, value)));
        assertTrue(Run.ok(folder, CLUSTER).said().contains("--normalize-by"));
        study.profile(sample -> sample.number("hour") / 3).write(folder, 2000);
        change((cell, value) -> Math.rint(Math.pow(2, value)));
        assertFalse(Run.ok(folder, CLUSTER).said().contains("--normalize-by"));
    }
}
