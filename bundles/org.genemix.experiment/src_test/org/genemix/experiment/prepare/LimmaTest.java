package org.genemix.experiment.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated data, for which limma 3.54.1 wrote the expected values. */
class LimmaTest {
    private static List<String[]> fixture(String name) throws IOException {
        try (InputStream stream = LimmaTest.class.getResourceAsStream(name)) {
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
        return Prepared.of(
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

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "design-tests | expected | strain time batch | group=strain,time remove-batch=batch",
                "curves | spline | hour arm rin sex | group=arm,hour time=hour covariate=rin,sex curve=4",
                "curves | cycle | hour arm rin sex | group=arm,hour time=hour covariate=rin,sex curve=3 cycle=24"
            })
    void everyTermMatches(String folder, String answers, String columns, String words) throws IOException {
        Table table = prepareFixture(folder, List.of(columns.split(" ")), words)
                .usable()
                .designTests()
                .orElseThrow();
        Map<String, Integer> rows = IntStream.range(0, table.rows())
                .boxed()
                .collect(Collectors.toMap(row -> table.text("gene", row) + table.text("term", row), row -> row));
        List<String[]> expected = fixture(folder + "/" + answers + ".tsv");
        assertEquals(expected.size(), table.rows());
        for (String[] row : expected) {
            assertEquals(1, table.number("F", rows.get(row[0] + row[1])) / Double.parseDouble(row[2]), 1e-7);
            assertEquals(1, table.number("p", rows.get(row[0] + row[1])) / Double.parseDouble(row[3]), 1e-6);
        }
    }

    /** The q-values are those of qvalue 2.30.0. */
    @Test
    void theModeratedTestMatches() throws IOException {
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
}
