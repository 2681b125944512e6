package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.genemix.api.option.Options;
import org.genemix.core.Analysis;
import org.genemix.core.Workers;
import org.genemix.core.registry.Registry;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What went wrong for users of similar tools, each on a small fixture. */
class UserReportsTest {
    private static final String QUICK = "--group group --structure E2-M2 --clusters 3 --no-report";
    private static final String INSPECT = "inspect @expression.tsv --samples @samples.tsv ";

    @TempDir
    Path folder;

    private Path matrix;

    @BeforeEach
    void simulate() {
        Run.ok(folder, "simulate lmm-mixture --out @");
        matrix = folder.resolve("expression.tsv");
    }

    private Result fit(String options) {
        return Run.fit(folder, "lmm-mixture", options);
    }

    private void rename(String... names) throws IOException {
        Run.edit(
                matrix,
                rows -> IntStream.range(0, names.length)
                        .forEach(row -> rows.get(row + 1).set(0, names[row])));
    }

    @Test
    void replicatesAreModelledAndNotAveraged() {
        assertEquals(2, fit(QUICK).chosen().parameters().vector("sigma2")[0], 0.2);
    }

    @Test
    void unequalReplicatesComeFromTheSheet() {
        Result result = fit(QUICK + " --drop-samples t1_r1,t3_r1,t3_r2");
        assertEquals(List.of("t1", "t2", "t3"), result.chosen().parameters().texts("groups"));
        assertEquals(2, result.chosen().parameters().vector("sigma2")[0], 0.2);
    }

    @Test
    void unmatchedSampleNamesAreShownFromBothFiles() throws IOException {
        Run.edit(folder.resolve("samples.tsv"), rows -> rows.get(1).set(0, "t1_rI"));
        Run.refused(folder, INSPECT, "Only in the sheet: t1_rI", "Only in the matrix: t1_r1", "Did you mean 't1_r1'");
    }

    @Test
    void aConstantRowIsCountedAndAMissingCellIsFitted() throws IOException {
        Run.edit(matrix, rows -> {
            Collections.fill(rows.get(1).subList(1, 13), "0");
            rows.get(2).set(3, "NA");
        });
        Result result = fit(QUICK + " --scale standardize");
        assertEquals(GeneResult.EXCLUDED, result.genes().get(0).cluster());
        assertTrue(result.warnings().get(0).text().contains("1 constant gene")
                && result.genes().get(1).probability() > 0.3);
    }

    @Test
    void aTableOfIntegersIsFittedWithAdviceOnItsScale() throws IOException {
        Run.edit(
                matrix,
                rows -> rows.stream()
                        .skip(1)
                        .forEach(row -> row.subList(1, 13)
                                .replaceAll(cell ->
                                        Long.toString(Math.round(50 * Math.exp(Double.parseDouble(cell) / 2))))));
        assertTrue(fit(QUICK).warnings().get(0).text().contains("--transform log2p1"));
        assertEquals(List.of(), fit(QUICK + " --transform log2p1").warnings());
    }

    @Test
    void aRepeatedColumnNameIsReportedByPosition() throws IOException {
        Run.edit(matrix, rows -> rows.get(0).set(5, "t1_r1"));
        Run.refused(folder, INSPECT, "line 1, column 6", "column 2");
    }

    @Test
    void lossesAreCountedForEachFilter() {
        assertTrue(Run.ok(folder, INSPECT + "--top-variable 30")
                .out()
                .matches("(?s).*170 +30 +12 +Kept the 30 most variable.*"));
        Run.refused(folder, INSPECT + "--min-count 1000", "--min-count removed all 200 genes");
    }

    @Test
    void anEmptyGeoMatrixSaysWhereTheDataAre() throws IOException {
        Files.writeString(
                matrix,
                "!Series_geo_accession\t\"GSE1\"\n!series_matrix_table_begin\n\"ID_REF\"\t\"GSM1\"\n!series_matrix_table_end\n");
        Run.refused(folder, "inspect @expression.tsv", "'Supplementary file' on the page of GSE1");
    }

    @Test
    void identifiersAreKeptExactlyAndStayText() throws IOException {
        List<String> names =
                List.of("mt-Co1", "0610007P14Rik", "1e5", "NA", "a b/c", "=cmd()", "</script><b>", "β-actin");
        rename(names.toArray(String[]::new));
        assertEquals(
                names,
                fit("--group group --clusters 2").genes().stream()
                        .limit(names.size())
                        .map(GeneResult::gene)
                        .toList());
        assertTrue(Files.readString(folder.resolve("result/assignments.tsv")).contains("\n'=cmd()\t"));
        assertFalse(Files.readString(folder.resolve("result/report.html")).contains("</script><b>"));
    }

    @Test
    void duplicatesAreKeptOrMergedOnRequest() throws IOException {
        rename("twin", "twin");
        Result kept = fit(QUICK);
        assertTrue(kept.genes().size() == 200 && kept.warnings().get(0).text().contains("--duplicates"));
        assertEquals(199, fit(QUICK + " --duplicates mean").genes().size());
    }

    @Test
    void spreadsheetDatesAreWarnedOfAndNotGuessed() throws IOException {
        rename("2-Sep", "1-Mar");
        Result result = fit(QUICK);
        assertTrue(result.genes().get(0).gene().equals("2-Sep")
                && result.warnings().get(0).text().contains("2-Sep, 1-Mar"));
    }

    @Test
    void probesAreMappedByAnAnnotationAndThenListed() throws IOException {
        Files.writeString(
                folder.resolve("map.csv"),
                "#ID = the probe\nID,Accession,Gene Symbol\nG001,x,ACT1\ng002,y,ACT1\ng003,z,CDC28\ng004,w,\n");
        Files.writeString(folder.resolve("list.txt"), "ACT1\ng004\n");
        Run.ok(folder, INSPECT + "--annotation @map.csv --duplicates highest --genes @list.txt --write @out.tsv");
        assertEquals(
                List.of("gene", "ACT1", "g004"),
                Files.readAllLines(folder.resolve("out.tsv")).stream()
                        .map(line -> line.split("\t")[0])
                        .toList());
    }

    @Test
    void aWholeTranscriptomeIsFittedAndEveryGeneIsReported() {
        Run.ok(folder, "simulate lmm-mixture --genes 30000 --force --out @");
        Result result = fit(QUICK + " --init ward");
        assertEquals(
                30_000,
                result.genes().stream()
                        .filter(gene -> gene.probability() > 0.33)
                        .count());
        assertArrayEquals(
                new double[] {0.5, 0.3, 0.2}, result.chosen().parameters().vector("weights"), 0.015);
    }

    @Test
    void aLongRunShowsProgressAndCanBeCancelled() {
        try (var registry = new Registry();
                var workers = new Workers(2, activity -> {})) {
            var request = new Request(registry.catalog().model("lmm-mixture"), Options.defaults(), Options.defaults());
            var analysis = new Analysis(
                    registry.catalog(),
                    Plan.of(request),
                    LoadedFiles.read(registry.catalog(), matrix, Options.defaults(), List.of(), Options.defaults()),
                    workers);
            var furthest = new AtomicInteger();
            assertThrows(
                    CancellationException.class,
                    () -> analysis.run(
                            (done, total) -> {
                                if (furthest.accumulateAndGet(done, Math::max) >= 3) {
                                    workers.cancel();
                                }
                            },
                            warning -> {}));
            assertTrue(furthest.get() >= 3 && furthest.get() < 8);
        }
    }

    @Test
    void collapsedFitsAreFlaggedAndNeverChosen() throws IOException {
        Run.edit(matrix, rows -> rows.subList(9, rows.size()).clear());
        Result result = fit("--structure E0-M3 --clusters 1..7 --no-report");
        assertTrue(result.candidates().get(6).note().startsWith("collapsed"));
        assertEquals("", result.chosen().note());
    }

    @Test
    void swappedColumnsAndRepeatedRunsGiveTheSameClusters() throws IOException {
        String options = "--structure E0-M3 --clusters 2..5 --no-report";
        List<GeneResult> first = fit(options).genes();
        assertEquals(first, fit(options).genes());
        Run.edit(matrix, rows -> rows.forEach(row -> Collections.swap(row, 1, 12)));
        assertEquals(first, fit(options).genes());
    }
}
