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
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.output.Table;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code genemix cluster} on experiments as they are really run, whose headings say nothing. */
class ExperimentTest {
    private static final String CLUSTER =
            "cluster @expression.tsv --samples @samples.tsv --no-report --force --out @result ";

    @TempDir
    Path folder;

    /** Patients within arms, followed over time. */
    private static Study trial() {
        return new Study()
                .crossed("c1", "Zentrol", "placebo")
                .crossed(".number", "a", "b", "c", "d", "e", "f")
                .with("c2", sample -> sample.text("c1").charAt(0) + sample.text(".number"))
                .crossed("c3", "week 12", "week 0", "week 2", "week 4")
                .effect("c2", 0.8);
    }

    private static Study trialWithEffects() {
        return trial().profile(sample -> sample.number("c3") / 12)
                .profile(sample -> sample.is("c3", "week 2"))
                .profile(sample -> -sample.is("c1", "Zentrol") * Math.min(1, sample.number("c3") / 2));
    }

    private static Study pairs() {
        return new Study()
                .crossed("c1", "treated", "untreated")
                .crossed("c2", "K7", "L2", "M9", "N4")
                .effect("c2", 1.5);
    }

    private Run cluster(Study study, String options) throws IOException {
        study.write(folder);
        return Run.ok(folder, CLUSTER + options);
    }

    private Result result() {
        return new ResultReader(folder.resolve("result")).result();
    }

    private Map<String, String> column(String table, String key, String column) {
        Table rows = Planted.table(folder, table);
        return IntStream.range(0, rows.rows())
                .boxed()
                .collect(Collectors.toMap(row -> rows.text(key, row), row -> rows.text(column, row)));
    }

    /** Each level is a compound, a dose and its unit; the last is the vehicle. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        N/10/uM N/1/uM N/100/nM N/10/nM DMSO//      | c2+unit    | none
        N/10/uM N/1/uM N/100/nM N/10/nM DMSO/0.1/%  | c2+unit+c1 | DMSO
        N/10uM/ N/1uM/ N/100nM/ N/10nM/ DMSO/0.1%/  | c2+c1      | DMSO
        """)
    void aDoseIsReadWithItsUnitAndItsVehicle(String levels, String joined, String reference) throws IOException {
        List<String> falling = List.of(levels.split(" "));
        var study = new Study().crossed(".level", levels.split(" ")).crossed(".replicate", "a", "b", "c");
        List<String> headings = List.of("c1", "c2", "unit");
        headings.forEach(
                column -> study.with(column, sample -> sample.text(".level").split("/", -1)[headings.indexOf(column)]));
        String said = cluster(
                        study.profile(sample -> falling.indexOf(sample.text(".level")) / 4.0)
                                .profile(sample -> sample.is(".level", falling.get(0))),
                        "")
                .said();
        assertEquals("time or dose", column("sheet-columns", "column", "role").get(joined));
        assertTrue(said.replace(" ", "").contains(reference + ",10nM,100nM,1uM,10uM"), said);
        assertTrue(ofGene(0, "log2Change") < -1 && ofGene(1, "log2Change") > 1);
    }

    /** tximport's lengthScaledTPM gives these sums. Gene G has only switched to an isoform that is four times as long. */
    @Test
    void transcriptsAreSummedAsTximportDoes() throws IOException {
        for (var sample : Map.of("a", "1000 100 4000 0 500 50", "b", "1000 0 4000 400 400 80")
                .entrySet()) {
            String[] cells = sample.getValue().split(" ", -1);
            Files.writeString(
                    Files.createDirectories(folder.resolve("salmon/" + sample.getKey()))
                            .resolve("quant.sf"),
                    IntStream.range(0, 3)
                            .mapToObj(at ->
                                    String.join("\t", "t" + at, cells[2 * at], cells[2 * at], "1", cells[2 * at + 1]))
                            .collect(Collectors.joining("\n", "Name\tLength\tEffectiveLength\tTPM\tNumReads\n", "\n")));
        }
        Files.writeString(folder.resolve("genes.tsv"), "transcript\tgene\nt0\tG\nt1\tG\nt2\tH\n");
        Run.ok(folder, "inspect @salmon --annotation @genes.tsv --duplicates sum --write @sums.tsv");
        String[] sums = Files.readAllLines(folder.resolve("sums.tsv")).get(1).split("\t", -1);
        assertEquals(127.1186440678, Double.parseDouble(sums[1]), 1e-8);
        assertEquals(352.941176471, Double.parseDouble(sums[2]), 1e-8);
    }

    private double ofGene(int gene, String column) {
        return Planted.table(folder, "gene-list").number(column, rowOf("gene-list", "gene", "g" + gene));
    }

    private int rowOf(String table, String column, String text) {
        Table rows = Planted.table(folder, table);
        return IntStream.range(0, rows.rows())
                .filter(row -> rows.text(column, row).equals(text))
                .findFirst()
                .orElseThrow();
    }

    private String clusterOf(int gene) {
        return result().genes().get(gene).cluster();
    }

    private void assertFound(Map<String, String> roles) {
        Map<String, String> found = column("sheet-columns", "column", "role");
        roles.forEach((column, role) -> assertEquals(role, found.get(column), found::toString));
        String said =
                Run.ok(folder, "compare @result @genes.tsv --column class").out();
        assertTrue(Double.parseDouble(said.split("\\s")[1]) > 0.85, said);
    }

    @Test
    void patientsWithinArmsAreSubjectsAndEachClusterSaysWhatItFollows() throws IOException {
        cluster(trialWithEffects(), "");
        assertFound(Map.of("c1", "factor", "c2", "subject", "c3", "time or dose"));
        Table terms = Planted.table(folder, "cluster-terms");
        ToDoubleFunction<Integer> byArm = gene -> IntStream.range(0, terms.rows())
                .filter(row -> terms.text("cluster", row).equals(clusterOf(gene))
                        && terms.text("term", row).equals("c1"))
                .mapToDouble(row -> terms.number("significant", row) / terms.number("genes", row))
                .sum();
        assertTrue(byArm.applyAsDouble(0) < 0.1 && byArm.applyAsDouble(1) < 0.1 && byArm.applyAsDouble(2) > 0.9);
        assertEquals(2, ofGene(0, "log2Change"), 0.9);
        assertEquals(-2, ofGene(2, "log2Change"), 0.9);
    }

    @Test
    void aShuffledSheetGivesTheSameClustersRatesAndSigns() throws IOException {
        for (Study study : List.of(trialWithEffects(), pairs().profile(sample -> sample.is("c1", "treated")))) {
            cluster(study, "");
            Table first = Planted.table(folder, "gene-list");
            Run.edit(folder.resolve("samples.tsv"), rows -> {
                Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
                rows.forEach(Collections::reverse);
            });
            Run.ok(folder, CLUSTER);
            Table second = Planted.table(folder, "gene-list");
            for (int row = 0; row < first.rows(); row++) {
                assertEquals(first.text("cluster", row), second.text("cluster", row));
                assertEquals(first.number("q", row), second.number("q", row), 1e-6);
                assertEquals(first.number("log2Change", row), second.number("log2Change", row), 1e-6);
            }
        }
    }

    @Test
    void aMissingSampleKeepsTheDesign() throws IOException {
        trialWithEffects().write(folder);
        Run.edit(folder.resolve("samples.tsv"), rows -> rows.remove(7));
        Run.ok(folder, CLUSTER);
        assertFound(Map.of("c1", "factor", "c2", "subject", "c3", "time or dose"));
    }

    @Test
    void aSheetWithSemicolonsAndOneColumnOfDecimalCommasIsRead() throws IOException {
        var quality = new Random(2);
        trialWithEffects()
                .with("RIN", sample -> quality.nextInt(6, 10) + "." + quality.nextInt(10))
                .effect("RIN", 0.4)
                .write(folder);
        Path sheet = folder.resolve("samples.tsv");
        Files.writeString(sheet, Files.readString(sheet).replace('\t', ';').replace('.', ','));
        Run.ok(folder, CLUSTER);
        assertFound(Map.of("c1", "factor", "c2", "subject", "RIN", "covariate"));
    }

    @Test
    void twoPairedGroupsAreUpOrDownFromTheControlByTheirTest() throws IOException {
        Study study =
                pairs().profile(sample -> sample.is("c1", "treated")).profile(sample -> -sample.is("c1", "treated"));
        assertTrue(cluster(study, "").said().contains("up in treated"));
        assertFound(Map.of("c1", "factor"));
        Table list = Planted.table(folder, "gene-list");
        IntStream.range(0, list.rows())
                .forEach(row -> assertEquals(
                        list.number("q", row) <= 0.05, list.text("cluster", row).contains("<")));
        double change = ofGene(0, "log2Change");
        assertEquals(2, change, 0.9);
        assertTrue(cluster(study, "--reference treated").said().contains("up in untreated"));
        assertEquals(-2, ofGene(0, "log2Change"), 0.9);
    }

    @Test
    void noiseAmongSubjectsGivesNothing() throws IOException {
        cluster(trial(), "--group c1,c3 --time c3");
        assertEquals(List.of(), result().clusters());
        cluster(pairs(), "--group c1");
        assertTrue(result().genes().stream().noneMatch(gene -> gene.cluster().contains("<")));
    }

    @Test
    void dosesAreOrderedByAmountAndACovariateIsAllowedFor() throws IOException {
        var quality = new Random(2);
        List<String> doses = List.of("vehicle", "100 nM", "1 uM", "10 uM");
        cluster(
                new Study()
                        .crossed("c1", "10 uM", "vehicle", "1 uM", "100 nM")
                        .crossed(".copy", "1", "2", "3", "4", "5", "6")
                        .with(
                                "RIN",
                                sample -> "%.2f"
                                        .formatted(quality.nextDouble(-1.7, 1.7) + 2)
                                        .replace(',', '.'))
                        .effect("RIN", 0.6)
                        .profile(sample -> doses.indexOf(sample.text("c1")) / 3.0)
                        .profile(sample -> -sample.is("c1", "100 nM")),
                "");
        assertFound(Map.of("c1", "time or dose", "RIN", "covariate"));
        assertEquals(
                doses,
                new ResultReader(folder.resolve("result"))
                        .prepared(result().genes())
                        .data()
                        .groups()
                        .levels());
    }

    @Test
    void aRhythmWithNoReplicatesGivesPeakTimes() throws IOException {
        Study study = new Study()
                .crossed(
                        "c1",
                        IntStream.range(0, 16).mapToObj(at -> "ZT" + 3 * at).toArray(String[]::new));
        DoubleStream.of(2, 10, 18)
                .forEach(peak ->
                        study.profile(sample -> Math.cos(2 * Math.PI * (sample.number("c1") - peak) / 24) / 2));
        cluster(study, "--cycle 24");
        assertFound(Map.of("c1", "time or dose"));
        Table overview = Planted.table(folder, "overview");
        for (int gene = 0; gene < 3; gene++) {
            int row = rowOf("overview", "cluster", clusterOf(gene));
            assertEquals(2 + 8 * gene, overview.number("peakTime", row), 0.3);
            assertEquals(1, overview.number("amplitude", row), 0.1);
        }
    }

    @Test
    void aResponseLeavesOutWhatTimeDoesToAllArms() throws IOException {
        cluster(trialWithEffects(), "--response");
        assertEquals(1, result().clusters().size());
        assertEquals(List.of("unassigned", "unassigned", "1"), List.of(clusterOf(0), clusterOf(1), clusterOf(2)));
    }

    @Test
    void everyDoubtEndsInACommandThatRuns() throws IOException {
        Run run = cluster(
                new Study()
                        .crossed("c1", "A", "B", "C", "D")
                        .crossed("c2", "north", "south")
                        .crossed(".copy", "1", "2", "3")
                        .effect("c2", 0.5)
                        .profile(sample -> sample.is("c1", "B")),
                "");
        List<String> offered = Run.commands(run.err() + run.out()).stream()
                .filter(command -> command.startsWith("cluster"))
                .toList();
        assertFalse(offered.isEmpty(), run.said());
        offered.forEach(command -> Run.ok(folder, command));
    }

    @Test
    void anyGuessCanBeOverruled() throws IOException {
        cluster(trialWithEffects(), "--group c3 --ignore-column c2,c1");
        assertEquals("unused", column("sheet-columns", "column", "role").get("c2"));
        assertFalse(result().provenance().options().containsKey("subject"));
        Run.refused(folder, CLUSTER + "--group c1 --remove-batch c2", "'c2'", "(c1)");
    }

    @Test
    void aFactorThatTheSheetLacksIsReported() throws IOException {
        Study study = new Study()
                .crossed("c1", "0 h", "1 h", "2 h", "4 h")
                .crossed(".day", "a", "b")
                .crossed(".copy", "1", "2")
                .profile(sample -> sample.number("c1") / 4);
        Predicate<Run> reports = run -> run.said().contains("not in the design");
        assertFalse(reports.test(cluster(study, "")));
        assertTrue(reports.test(cluster(study.effect(".day", 0.6), "")));
    }
}
