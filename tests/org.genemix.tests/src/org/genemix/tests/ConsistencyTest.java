package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.genemix.api.SetAside;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Registry;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every count of genes in a result is the same wherever it stands: in the tables, the report and the supplement. */
class ConsistencyTest {
    @TempDir
    Path folder;

    static Stream<Arguments> presets() {
        return FamiliesTest.presets();
    }

    @ParameterizedTest
    @MethodSource("presets")
    void ofEachFamily(String model, String preset) throws IOException {
        String advice = Run.ok(folder, "simulate " + model + " --preset " + preset + " --genes 150 --out @")
                .out();
        String options =
                advice.substring(advice.indexOf("samples.tsv") + "samples.tsv".length(), advice.indexOf("--out"));
        try (var registry = new Registry()) {
            Run.fit(
                    folder,
                    model,
                    options + (registry.catalog().model(model).value().searchesClusters() ? " --clusters 3" : ""));
        }
        assertConsistent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "--test strain:time",
                "--threshold 0.8",
                "--min-fold-change 1.5",
                "--where group=wt_0min,wt_120min",
                "--where group=wt_0min,wt_30min,wt_120min"
            })
    void ofCluster(String options) throws IOException {
        Run.ok(folder, "simulate shape --genes 600 --out @");
        Run.ok(folder, "cluster @expression.tsv --samples @samples.tsv --out @result " + options);
        Result result = assertConsistent();
        Table list = result.geneList().orElseThrow();
        for (int row = 0; row < list.rows(); row++) {
            GeneResult gene = result.genes().get(row);
            boolean changes = list.number("q", row) <= 0.05;
            assertFalse(changes && gene.isSetAside(SetAside.FLAT), gene.gene());
            assertTrue(
                    !gene.cluster().matches(".* [<=] .*")
                            || changes == gene.cluster().contains("<"),
                    gene.gene());
        }
    }

    private static Map<String, Integer> tally(Stream<String> clusters) {
        return clusters.collect(Collectors.toMap(Function.identity(), any -> 1, Integer::sum));
    }

    private static Stream<String> cells(Table table, String column) {
        return IntStream.range(0, table.rows()).mapToObj(row -> table.text(column, row));
    }

    private Result assertConsistent() throws IOException {
        Result result = new ResultReader(folder.resolve("result")).result();
        Map<String, Integer> sizes = tally(Files.readAllLines(folder.resolve("result/assignments.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t")[1]));
        Table list = result.geneList().orElseThrow();
        assertEquals(sizes, tally(cells(list, "cluster")));
        Map<String, Integer> significant = tally(IntStream.range(0, list.rows())
                .filter(row -> list.number("q", row) <= 0.05)
                .mapToObj(row -> list.text("cluster", row)));
        String term = result.provenance().options().getOrDefault("test", "groups");
        for (Table table : result.tables()) {
            Set<String> columns =
                    table.columns().stream().map(Table.Column::name).collect(Collectors.toSet());
            for (int row = 0; row < table.rows() && columns.containsAll(Set.of("cluster", "genes")); row++) {
                String cluster = table.text("cluster", row);
                assertEquals(sizes.getOrDefault(cluster, 0), (int) table.number("genes", row), table.name());
                if (columns.contains("significant")
                        && (!columns.contains("term") || table.text("term", row).equals(term))) {
                    assertEquals(
                            significant.getOrDefault(cluster, 0), (int) table.number("significant", row), table.name());
                }
            }
        }
        assertReported(result, sizes);
        assertExported(result, sizes);
        return result;
    }

    private void assertReported(Result result, Map<String, Integer> sizes) throws IOException {
        Map<String, Integer> shown = new HashMap<>();
        result.clusters()
                .forEach(cluster -> shown.put(result.family().titleOf(cluster), sizes.getOrDefault(cluster, 0)));
        String report = Files.readString(folder.resolve("result/report.html"));
        JsonArray counts = JsonParser.parseString(
                        report.split("id=\"data\" type=\"application/json\">|</script>\n<script>", -1)[1])
                .getAsJsonObject()
                .getAsJsonArray("clusters");
        assertEquals(
                shown,
                counts.asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .collect(Collectors.toMap(
                                cluster -> cluster.get("name").getAsString(),
                                cluster -> cluster.get("genes").getAsInt())));
        for (SetAside reason : SetAside.values()) {
            long aside = result.genes().stream()
                    .filter(gene -> gene.isSetAside(reason))
                    .count();
            assertEquals(aside > 0, report.contains(Names.count(aside, reason.note() + " gene")), reason.note());
        }
    }

    private void assertExported(Result result, Map<String, Integer> sizes) throws IOException {
        Run.ok(folder, "export @result --paper --out @paper");
        File supplement = folder.resolve("paper").toFile().listFiles((parent, name) -> name.endsWith(".xlsx"))[0];
        try (var book = new ReadableWorkbook(supplement)) {
            List<Row> rows = book.findSheet("genes").orElseThrow().read();
            int column = IntStream.range(0, rows.get(0).getCellCount())
                    .filter(at -> rows.get(0).getCellText(at).equals("cluster"))
                    .findFirst()
                    .orElseThrow();
            Map<String, Integer> exported = tally(rows.stream().skip(1).map(row -> row.getCellText(column)));
            result.clusters()
                    .forEach(cluster -> assertEquals(
                            sizes.get(cluster),
                            exported.getOrDefault(
                                    cluster, exported.get(result.family().titleOf(cluster))),
                            cluster));
            assertEquals(result.genes().size(), rows.size() - 1);
        }
    }
}
