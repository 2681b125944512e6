package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.output.Table;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.result.Addition;
import org.genemix.result.Notes;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** enrich, stability, compare and assign, where the answers are known. */
class QuestionsTest {
    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    /** From R: p.adjust(phyper(c(4, 0, 1, 3) - 1, 4, 16, 10, lower.tail = FALSE), "BH"). */
    @Test
    void enrichmentCountsEachGeneOnceAndAdjustsOverAllTests() throws IOException {
        Planted.write(folder, 40, 2, 2);
        Planted.fit(folder, "--clusters 2");
        write(
                "probes.tsv",
                IntStream.range(0, 40)
                        .mapToObj(probe -> "g" + probe + "\tS" + probe % 20)
                        .collect(Collectors.joining("\n", "probe\tsymbol\n", "\n")));
        write("sets.gmt", "even\t\tS0\ts2\tS4\tS6\tS6\tabsent\nmixed\td\tS0\tS1\tS3\tS5\nforeign\td\tX\n");
        Run.refused(folder, "enrich @result --gene-sets @sets.gmt", "None of the 40", "g0", "S0", "--annotation");
        assertTrue(Run.ok(folder, "enrich @result --gene-sets @sets.gmt --annotation @probes.tsv")
                .out()
                .replace('\n', ' ')
                .contains("7 of the 20 analysed genes matched"));
        Table table = Planted.table(folder, "enrichment");
        assertEquals(
                List.of(4.0, 3.0, 1.0, 0.0),
                IntStream.range(0, table.rows())
                        .mapToObj(row -> table.number("overlap", row))
                        .toList());
        // Tables hold nine digits.
        assertEquals(0.17337461300309606, table.number("q", 0), 1e-9);
        assertEquals(0.58204334365325083, table.number("q", 1), 1e-9);
        assertEquals("S0, S2, S4, S6", table.text("genes", 0));
        assertTrue(Files.readString(folder.resolve("result/report.html")).contains("Fisher"));
        Run.refused(folder, "enrich @result --gene-sets @none.gmt", "none.gmt");
    }

    @Test
    void plantedClustersAreStableAndTheirIntervalsHoldTheEstimates() throws IOException {
        Planted.write(folder, 300, 3, 1);
        Planted.fit(folder, "--clusters 3 --no-report");
        assertTrue(Run.ok(folder, "stability @result --resamples 40").out().startsWith("Every cluster is stable"));
        Table genes = Planted.table(folder, "stability-genes");
        assertEquals("g299", genes.text("gene", 299));
        assertTrue(IntStream.range(0, 300).allMatch(gene -> genes.number("stayRate", gene) > 0.95));
        Table parameters = Planted.table(folder, "stability-parameters");
        List<Integer> means = IntStream.range(0, parameters.rows())
                .filter(row -> parameters.text("parameter", row).startsWith("beta"))
                .boxed()
                .toList();
        assertEquals(18, means.size());
        // The three weights are equal, so refits number the clusters in every order. A mean of 200 cells of SD 0.3 has
        // an interval of 0.083.
        assertEquals(
                0.083,
                means.stream()
                        .mapToDouble(row -> parameters.number("upper", row) - parameters.number("lower", row))
                        .average()
                        .orElseThrow(),
                0.02);
        means.forEach(row -> assertTrue(parameters.number("lower", row) < parameters.number("estimate", row)
                && parameters.number("estimate", row) < parameters.number("upper", row)));
    }

    @Test
    void clustersForcedOntoNoiseAreNot() throws IOException {
        Planted.write(folder, 300, 1, 0);
        Planted.fit(folder, "--clusters 4 --no-report");
        Run.ok(folder, "stability @result --resamples 20");
        Table table = Planted.table(folder, "stability");
        IntStream.range(0, table.rows()).forEach(row -> assertNotEquals("stable", table.text("verdict", row)));
    }

    @Test
    void aComparisonIsOverTheGenesInCommon() throws IOException {
        Planted.write(folder, 60, 3, 2);
        Planted.fit(folder, "--clusters 3 --no-report");
        write(
                "known.csv",
                IntStream.range(20, 90)
                        .mapToObj(gene -> "x,g" + gene + "," + (gene == 20 ? "NA" : "c" + gene % 3))
                        .collect(Collectors.joining("\n", "remark,id,phase\n", "\n")));
        Run.refused(folder, "compare @result @known.csv", "--column", "phase");
        assertTrue(Run.ok(folder, "compare @result @known.csv --column phase --out @both")
                .out()
                .startsWith("ARI 1.0000\n39 genes in common"));
        List<String> rows = Files.readAllLines(folder.resolve("both/cross-table.tsv"));
        assertEquals(
                List.of("13\t0\t0", "0\t13\t0", "0\t0\t13"),
                rows.stream().skip(1).map(row -> row.substring(2)).toList());
        assertTrue(Files.size(folder.resolve("both/cross-table.pdf")) > 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--normalize quantile --scale standardize", "--normalize median --top-variable 60"})
    void aFewGenesAreAssignedAsTheFitAssignedThem(String preparation) throws IOException {
        Planted.write(folder, 90, 3, 0.25);
        Result result = Planted.fit(folder, "--clusters 3 --no-report " + preparation);
        Run.edit(folder.resolve("expression.tsv"), rows -> {
            rows.subList(9, rows.size()).clear();
            rows.forEach(row -> Collections.reverse(row.subList(1, row.size())));
        });
        Run.ok(folder, "assign @result @expression.tsv --out @placed");
        List<String> placed = Files.readAllLines(folder.resolve("placed/assignments.tsv"));
        List<String> fitted = Files.readAllLines(folder.resolve("result/assignments.tsv"));
        assertFalse(String.join("", placed).contains("excluded"));
        IntStream.range(0, 8)
                .filter(gene -> result.genes().get(gene).isAnalysed())
                .forEach(gene -> assertEquals(fitted.get(gene + 1), placed.get(gene + 1)));
        Run.edit(folder.resolve("expression.tsv"), rows -> rows.forEach(row -> row.remove(1)));
        Run.refused(folder, "assign @result @expression.tsv --out @other", "lacks 1 of the 12 samples", "s11");
    }

    @Test
    void anAdditionThatDiesHalfWayLeavesTheResultWhole() throws IOException {
        Planted.write(folder, 40, 2, 2);
        Result before = Planted.fit(folder, "--clusters 2");
        Path result = folder.resolve("result");
        String index = Files.readString(result.resolve("result.json"));
        var addition = new Addition(
                new Notes.Note("x", "", ""),
                List.of(Table.of("x", "", 9).numbers("n", row -> 1 / (5 - row))),
                List.of(),
                List.of());
        assertThrows(ArithmeticException.class, () -> ResultStore.add(result, StoredAnalysis.read(result), addition));
        assertEquals(index, Files.readString(result.resolve("result.json")));
        assertEquals(
                before.tables().size(),
                new ResultReader(result).result().tables().size());
        Run.ok(folder, "stability @result --resamples 2");
    }

    @Test
    void aRerunNamesTheBundlesThatChanged() throws IOException {
        Planted.write(folder, 40, 2, 2);
        Planted.fit(folder, "--clusters 2 --no-report");
        Path index = folder.resolve("result/result.json");
        Files.writeString(
                index, Files.readString(index).replaceFirst("(\"org.genemix.mixture\": \")[^\"]*", "$10.9.0"));
        assertTrue(Run.ok(folder, "rerun @result --out @again --no-report")
                .err()
                .contains("org.genemix.mixture (then 0.9.0, now"));
    }

    @Test
    void mergeNamesAMissingRepeatedOrForeignShard() throws IOException {
        Planted.write(folder, 40, 2, 2);
        String fit = "fit lmm-mixture @expression.tsv --samples @samples.tsv --group group --clusters 2..4 ";
        IntStream.rangeClosed(1, 3).forEach(shard -> Run.ok(folder, fit + "--shard " + shard + "/3 --out @" + shard));
        Run.ok(folder, fit + "--seed 9 --shard 3/3 --out @foreign");
        Run.refused(folder, "merge @1 @3 --out @result", "Shard 2/3 is missing");
        Run.refused(folder, "merge @1 @2 @2 @3 --out @result", "Shard 2/3 is repeated");
        Run.refused(folder, "merge @foreign @1 @2 --out @result", "Shard 3/3", "is foreign", "--seed");
        Run.refused(folder, "export @1 --out @a.gmt", "genemix merge");
        Run.refused(folder, fit + "--shard 4/3 --out @4", "I/N");
        assertFalse(Files.exists(folder.resolve("result")));
    }
}
