package org.genemix.experiment.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.genemodel.QValues;
import org.genemix.internal.text.Decimals;
import org.genemix.result.GeneResult;
import org.genemix.result.Provenance;
import org.junit.jupiter.api.Test;

class PreparationTest {
    private static final double NA = Double.NaN;

    private static Preparation prepare(List<String> genes, double[][] values, SampleSheet sheet, String words) {
        Options options = Options.defaults();
        for (String word : words.split(" ")) {
            String[] pair = word.split("=", 2);
            options = options.with(
                    CoreOptions.recorded().stream()
                            .filter(option -> option.name().equals(pair[0]))
                            .findFirst()
                            .orElseThrow(),
                    pair[1]);
        }
        return Preparation.of(
                LoadedFiles.of(ExpressionMatrix.of(genes, sheet.samples(), values), sheet)
                        .inputs(),
                options,
                Preparation.Needs.NONE);
    }

    private static void assertPrepared(String words, double[][] values, double[][] expected) {
        SampleSheet sheet = SampleSheet.of(List.of("c", "a", "b").subList(0, values[0].length));
        ExpressionMatrix prepared = prepare(
                        words.startsWith("duplicates")
                                ? Collections.nCopies(values.length, "g")
                                : Simulator.geneNames(values.length),
                        values,
                        sheet,
                        words)
                .matrixInFileOrder();
        assertEquals(expected.length, prepared.geneCount());
        IntStream.range(0, expected.length)
                .forEach(gene -> assertArrayEquals(expected[gene], prepared.row(gene), 1e-12));
    }

    private static List<String[]> fixture(String name) throws IOException {
        try (InputStream stream = PreparationTest.class.getResourceAsStream(name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .toList();
        }
    }

    private static Preparation prepareFixture(String folder, List<String> columns, String words) throws IOException {
        List<String[]> rows = fixture(folder + "/expression.tsv");
        List<String[]> samples = fixture(folder + "/samples.tsv");
        SampleSheet sheet = SampleSheet.of(samples.stream().map(row -> row[0]).toList());
        for (String column : columns) {
            sheet = sheet.with(
                    column,
                    samples.stream()
                            .map(row -> row[1 + columns.indexOf(column)])
                            .toList());
        }
        return prepare(
                rows.stream().map(row -> row[0]).toList(),
                rows.stream()
                        .map(row -> Arrays.stream(row)
                                .skip(1)
                                .mapToDouble(Decimals::parse)
                                .toArray())
                        .toArray(double[][]::new),
                sheet,
                words);
    }

    /** Simulated data with unequal cells and a batch; limma 3.54.1 wrote the expected values. */
    @Test
    void everyTermMatchesLimma() throws IOException {
        Table table = prepareFixture(
                        "design-tests", List.of("strain", "time", "batch"), "group=strain,time remove-batch=batch")
                .usable()
                .designTests()
                .orElseThrow();
        Map<String, Integer> rows = IntStream.range(0, table.rows())
                .boxed()
                .collect(Collectors.toMap(row -> table.text("gene", row) + table.text("term", row), row -> row));
        List<String[]> expected = fixture("design-tests/expected.tsv");
        assertEquals(expected.size(), table.rows());
        for (String[] row : expected) {
            assertEquals(1, table.number("F", rows.get(row[0] + row[1])) / Double.parseDouble(row[2]), 1e-7);
            assertEquals(1, table.number("p", rows.get(row[0] + row[1])) / Double.parseDouble(row[3]), 1e-6);
        }
    }

    @Test
    void qValuesOfAFilteredTableAreBenjaminiAndHochbergs() {
        double[] all = IntStream.rangeClosed(1, 1000)
                .mapToDouble(at -> at <= 500 ? 1e-6 : (at - 500.5) / 500)
                .toArray();
        assertEquals(0.5 * 0.999, new QValues(all).q(999), 1e-12);
        var filtered = new QValues(Arrays.copyOf(all, 800));
        assertFalse(filtered.areStoreys());
        assertEquals(all[799], filtered.q(799));
    }

    @Test
    void theMostVariableCountsAreNotTheFewest() {
        double[][] counts = {
            {0, 3, 0, 2}, {1000, 1000, 2000, 2000}, {500, 500, 500, 500}, {800, 800, 800, 800}, {90, 90, 90, 90}
        };
        assertEquals(
                List.of("b"),
                prepare(
                                List.of("a", "b", "c", "d", "e"),
                                counts,
                                SampleSheet.of(List.of("w", "x", "y", "z")),
                                "transform=auto top-variable=1")
                        .dataset()
                        .matrix()
                        .genes());
    }

    /** The expected values agree with limma 3.54.1 and qvalue 2.30.0. */
    @Test
    void theModeratedTestMatchesLimma() throws IOException {
        Preparation preparation = prepareFixture("moderated-f", List.of("group"), "group=group fdr=0.05");
        Table table = preparation.tables().get(0);
        List<String[]> expected = fixture("moderated-f/expected.tsv");
        for (int gene = 0; gene < expected.size(); gene++) {
            for (int column = 0; column < 4; column++) {
                assertEquals(
                        1,
                        table.number(List.of("F", "p", "bh", "q").get(column), gene)
                                / Double.parseDouble(expected.get(gene)[column + 1]),
                        1e-8);
            }
        }
        assertEquals(
                expected.stream()
                        .filter(row -> Double.parseDouble(row[4]) <= 0.05)
                        .map(row -> row[0])
                        .toList(),
                preparation.matrixInFileOrder().genes());
        assertTrue(preparation.dataset().onlyChangingGenes());
    }

    @Test
    void normalisationsMakeSamplesAlike() {
        assertPrepared(
                "normalize=quantile",
                new double[][] {{5, 4, 3}, {2, 1, 4}, {3, 4, 6}, {4, 2, 8}},
                new double[][] {{17.0 / 3, 31.0 / 6, 2}, {2, 2, 3}, {3, 31.0 / 6, 14.0 / 3}, {14.0 / 3, 3, 17.0 / 3}});
        assertPrepared("normalize=median", new double[][] {{0.5, 2.5}, {1, 3}, {4, NA}, {NA, 9}}, new double[][] {
            {1.5, 1.5}, {2, 2}, {5, NA}, {NA, 8}
        });
        assertPrepared(
                "normalize=size-factors transform=log2p1",
                new double[][] {{0.5, 2}, {3.5, 14}, {0, 6}},
                new double[][] {{1, 1}, {3, 3}, {0, 2}});
    }

    @Test
    void repeatsFollowTheirRule() {
        double[][] twice = {{1, NA, 9}, {5, NA, 3}, {3, NA, NA}};
        double[][] withValues =
                Arrays.stream(twice).map(row -> new double[] {row[0], row[2]}).toArray(double[][]::new);
        assertPrepared("duplicates=mean", withValues, new double[][] {{3, 6}});
        assertPrepared("duplicates=sum", withValues, new double[][] {{9, 12}});
        assertPrepared("duplicates=highest", withValues, new double[][] {{1, 9}});
        assertPrepared("duplicates=keep", twice, withValues);
    }

    @Test
    void filtersAndScalingApplyInOrder() {
        double[][] values = {{1, 2, 4}, {8, 8, 8}, {64, NA, NA}, {4, 16, 64}, {2, 64, 2048}};
        assertPrepared("scale=standardize transform=log2 max-missing=0.5 min-count=10", values, new double[][] {
            {-1, 0, 1}, {-1, 0, 1}
        });
        assertPrepared("top-variable=1 transform=log2 scale=center", values, new double[][] {{-5, 0, 5}});
        assertPrepared("floor=1 transform=exp2", new double[][] {{-3, 3}}, new double[][] {{2, 8}});
    }

    @Test
    void everyGeneIsAccountedFor() {
        Preparation preparation = prepare(
                List.of("empty", "flat", "fine"),
                new double[][] {{NA, NA}, {2, 2}, {1, 3}},
                SampleSheet.of(List.of("a", "b")),
                "scale=standardize");
        List<GeneResult> genes = preparation.genes(row -> new GeneResult("fine", "1", 1, "", List.of()));
        assertEquals(
                List.of("excluded", "excluded", "1"),
                genes.stream().map(GeneResult::cluster).toList());
        assertTrue(genes.get(0).note().contains("empty") && genes.get(1).note().contains("constant"));
        assertEquals(
                2,
                preparation.steps().stream()
                        .mapToInt(Provenance.Step::genesRemoved)
                        .sum());
    }

    @Test
    void batchesGoAndGroupsStayInAnUnbalancedDesign() {
        SampleSheet sheet = SampleSheet.of(List.of("a", "b", "c", "d", "e"))
                .with("group", List.of("x", "x", "x", "y", "y"))
                .with("batch", List.of("1", "1", "2", "2", "2"));
        double[][] values = {{1, 1, 5, 15, 15}, {1, NA, 5, 15, 15}};
        ExpressionMatrix prepared = prepare(List.of("g", "h"), values, sheet, "group=group remove-batch=batch")
                .matrixInFileOrder();
        assertArrayEquals(new double[] {3, 3, 3, 13, 13}, prepared.row(0), 1e-12);
        assertArrayEquals(new double[] {3, NA, 3, 13, 13}, prepared.row(1), 1e-12);
        assertTrue(assertThrows(
                        InputException.class,
                        () -> prepare(List.of("g", "h"), values, sheet, "group=group remove-batch=group"))
                .getMessage()
                .contains("confounded"));
    }

    @Test
    void batchesThatAreTheTimesAreRefused() {
        SampleSheet sheet = SampleSheet.of(List.of("a", "b", "c", "d"))
                .with("time", List.of("0", "0", "5", "5"))
                .with("batch", List.of("x", "x", "y", "y"))
                .with("day", List.of("x", "y", "x", "y"));
        double[][] values = {{1, 2, 5, 6}};
        assertTrue(assertThrows(
                        InputException.class,
                        () -> prepare(List.of("g"), values, sheet, "time=time remove-batch=batch"))
                .getMessage()
                .contains("confounded with 'time'"));
        assertTrue(prepare(List.of("g"), values, sheet, "time=time remove-batch=day")
                .warnings()
                .get(0)
                .contains("protects only"));
    }
}
