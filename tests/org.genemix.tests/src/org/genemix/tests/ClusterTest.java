package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.api.output.Table;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code genemix cluster}, and the commands that follow it. */
class ClusterTest {
    private static final String CLUSTER = "cluster @expression.tsv --samples @samples.tsv --out @result --force ";

    @TempDir
    Path folder;

    @BeforeEach
    void simulate() {
        Run.ok(folder, "simulate shape --genes 600 --out @");
    }

    private Result result(String name) {
        return new ResultReader(folder.resolve(name)).result();
    }

    private double agreement() {
        return Double.parseDouble(Run.ok(folder, "compare @result @genes.tsv --column class")
                .out()
                .split("\\s")[1]);
    }

    @Test
    void rawCountsGiveThePlantedClustersAndTheFitCommandGivesTheSame() throws IOException {
        String said = Run.ok(folder, CLUSTER).out();
        assertTrue(
                said.contains("raw counts")
                        && said.contains("10 groups")
                        && said.contains("flat")
                        && said.contains("report.html"),
                said);
        assertEquals(5, result("result").clusters().size());
        assertTrue(agreement() > 0.85);
        String report = Files.readString(folder.resolve("result/report.html"));
        assertTrue(
                report.indexOf("log2 fold change") < report.indexOf("BIC") && report.contains("strongest scattered"));
        Files.move(folder.resolve("result"), folder.resolve("first"));
        Run.ok(folder, Run.commands(said).get(0));
        try (Stream<Path> files = Files.walk(folder.resolve("first"))) {
            // Only these tell how the sheet was read.
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !Set.of("result.json", "report.html", "sheet-columns.tsv")
                            .contains(file.getFileName().toString()))
                    .toList()) {
                assertEquals(
                        -1,
                        Files.mismatch(
                                file,
                                folder.resolve("result")
                                        .resolve(folder.resolve("first").relativize(file))),
                        file.toString());
            }
        }
    }

    @Test
    void theGroupsComeFromTheFactorsOrFromTheNames() throws IOException {
        Run.ok(folder, CLUSTER + "--no-report");
        Run.edit(folder.resolve("samples.tsv"), rows -> rows.forEach(row -> row.remove(1)));
        assertTrue(Run.ok(folder, "cluster @expression.tsv --samples @samples.tsv --no-report --out @crossed")
                .out()
                .contains("--group strain,time --time time"));
        Files.delete(folder.resolve("samples.tsv"));
        assertTrue(Run.ok(folder, "cluster @expression.tsv --no-report --out @named")
                .out()
                .contains("samples' names"));
        for (String other : List.of("crossed", "named")) {
            assertTrue(Run.ok(folder, "compare @result @" + other).out().startsWith("ARI 1.0000"));
        }
    }

    @Test
    void everyCommandThatInspectPrintsRunsAndClusterIsTheFirst() {
        List<String> printed =
                Run.commands(Run.ok(folder, "inspect @expression.tsv --samples @samples.tsv --where strain=wt")
                        .out());
        assertTrue(printed.get(0).startsWith("cluster ") && printed.size() >= 5, printed.toString());
        printed.forEach(
                command -> Run.ok(folder, command.replace("--out result", "--out @result") + " --force --no-report"));
    }

    @Test
    void twoGroupsGiveDirectionsThatAgreeWithTheFoldChanges() {
        String said =
                Run.ok(folder, CLUSTER + "--where group=wt_0min,wt_120min").out();
        assertEquals("gamma-ranking", result("result").family().id());
        assertTrue(said.replaceAll("\\s+", " ").contains("down in wt_120min against wt_0min"), said);
        Table list = Planted.table(folder, "gene-list");
        for (Map.Entry<String, Integer> direction :
                Map.of("wt_0min < wt_120min", 1, "wt_120min < wt_0min", -1).entrySet()) {
            double[] changes = IntStream.range(0, list.rows())
                    .filter(row -> list.text("cluster", row).equals(direction.getKey()))
                    .mapToDouble(row -> direction.getValue() * list.number("log2FoldChange", row))
                    .toArray();
            assertTrue(changes.length > 30 && Arrays.stream(changes).allMatch(change -> change > 0));
        }
        assertTrue(Run.ok(folder, "fit replicate-power @result --method posterior --out @next")
                .out()
                .startsWith("With "));
        assertEquals(3 * 7, result("next").table("discovery").orElseThrow().rows());
    }

    @Test
    void aQuestionListsTheGenesThatWerePlantedSo() throws IOException {
        Run.fit(folder, "gamma-ranking", "--group time --where strain=wt --observation negative-binomial --no-report");
        Run.ok(folder, "ask @result 0>30 --name falls");
        Table answer = Planted.table(folder, "question-falls");
        Map<String, String> planted = Files.readAllLines(folder.resolve("genes.tsv")).stream()
                .map(line -> line.split("\t"))
                .collect(Collectors.toMap(row -> row[0], row -> row[1]));
        List<String> listed = IntStream.range(0, answer.rows())
                .filter(row -> answer.text("listed", row).equals("true"))
                .mapToObj(row -> planted.get(answer.text("gene", row)))
                .toList();
        assertTrue(Collections.frequency(listed, "3") > 0.9 * Collections.frequency(planted.values(), "3"));
        assertTrue(Collections.frequency(listed, "flat") < 0.08 * listed.size());
        Run.refused(folder, "ask @result sideways", "not a question", "peak at");
        Run.ok(folder, CLUSTER + "--no-report");
        Run.refused(folder, "ask @result rising", "takes no questions");
    }

    @Test
    void jsonSaysWhatWasUnderstoodAndFoundAndNothingElse() {
        JsonObject seen = JsonParser.parseString(Run.ok(folder, "inspect @expression.tsv --samples @samples.tsv --json")
                        .out())
                .getAsJsonObject();
        JsonObject found = JsonParser.parseString(
                        Run.ok(folder, CLUSTER + "--no-report --json").out())
                .getAsJsonObject();
        assertEquals("counts", seen.getAsJsonObject("matrix").get("values").getAsString());
        assertEquals(600, seen.getAsJsonObject("matrix").get("genes").getAsInt());
        assertEquals("time", seen.getAsJsonObject("experiment").get("time").getAsString());
        assertTrue(seen.get("result").isJsonNull());
        assertEquals(seen.get("experiment"), found.get("experiment"));
        assertEquals("shape", found.getAsJsonObject("plan").get("model").getAsString());
        JsonObject result = found.getAsJsonObject("result");
        List<Integer> sizes = result.getAsJsonArray("clusters").asList().stream()
                .map(cluster -> cluster.getAsJsonObject().get("genes").getAsInt())
                .toList();
        assertEquals(List.copyOf(result("result").clusterSizes().values()), sizes);
        assertEquals(
                600,
                sizes.stream().mapToInt(size -> size).sum()
                        + Stream.of("flat", "scattered", "unassigned", "excluded")
                                .mapToInt(key -> result.get(key).getAsInt())
                                .sum());
    }

    @Test
    void manyGenesAreSearchedOnASampleAndAllArePlaced() {
        Run.ok(folder, "simulate shape --genes 9000 --force --out @");
        Run.ok(folder, CLUSTER + "--no-report");
        assertTrue(
                result("result").genes().stream().filter(GeneResult::isAnalysed).count() > 6000);
        assertTrue(agreement() > 0.85, "ARI " + agreement());
    }

    @Test
    void theUserMaySayWhatTheValuesAre() throws IOException {
        assertTrue(Run.ok(folder, CLUSTER + "--no-report").said().contains("taken for raw counts"));
        String said = Run.ok(folder, CLUSTER + "--no-report --values logs").said();
        assertTrue(said.contains("as you said"), said);
        assertFalse(
                said.contains("--min-count")
                        || Files.readString(folder.resolve("result/result.json"))
                                .contains("size factors"),
                said);
        Run.refused(folder, CLUSTER + "--values photons", "counts");
    }

    @Test
    void theCoresOptionIsReachedWhereAFamilyHasItsName() throws IOException {
        Run.edit(
                folder.resolve("samples.tsv"),
                rows -> IntStream.range(0, rows.size())
                        .forEach(at -> rows.get(at).add(at == 0 ? "rin" : Double.toString(7 + Math.sin(at)))));
        Result result = Run.fit(
                folder,
                "clusreg",
                "--trait time --clusters 2 --transform log2p1 --no-report --group strain --core.covariate rin");
        assertEquals("rin", result.provenance().options().get("core.covariate"));
        assertFalse(result.provenance().options().containsKey("covariate"));
        assertTrue(Run.ok(folder, "rerun @result --out @again").out().contains("was reproduced"));
    }

    @Test
    void aTraitOrAModelsOwnOptionChoosesTheModel() {
        Run.ok(folder, CLUSTER + "--no-report --trait time --clusters 3");
        assertEquals("clusreg", result("result").family().id());
        Run.refused(folder, CLUSTER + "--group group --where group=wt_0min", "one group");
    }

    @Test
    void aBatchInTheSheetIsRemoved() throws IOException {
        var random = new Random(1);
        Run.edit(
                folder.resolve("samples.tsv"),
                rows -> IntStream.range(0, rows.size())
                        .forEach(at -> rows.get(at).add(at == 0 ? "batch" : "b" + at % 3)));
        Run.edit(
                folder.resolve("expression.tsv"),
                rows -> rows.stream().skip(1).forEach(row -> {
                    double effect = Math.exp(random.nextGaussian());
                    IntStream.range(1, row.size())
                            .filter(at -> at % 3 == 0)
                            .forEach(at ->
                                    row.set(at, Long.toString(Math.round(effect * Double.parseDouble(row.get(at))))));
                }));
        assertTrue(Run.ok(folder, CLUSTER + "--no-report").out().contains("--remove-batch batch"));
        assertEquals(5, result("result").clusters().size());
        assertTrue(agreement() > 0.85);
    }

    @Test
    void noClusterIsAResultThatEveryCommandTakes() throws IOException {
        Run.ok(folder, "simulate shape --preset noise --genes 600 --force --out @noise");
        String said = Run.ok(folder, "cluster @noise/expression.tsv --samples @noise/samples.tsv --out @result")
                .out();
        assertEquals(List.of(), result("result").clusters());
        assertTrue(
                said.contains("No clusters were found")
                        && Files.readString(folder.resolve("result/report.html"))
                                .contains("No clusters were found"),
                said);
        assertTrue(Run.ok(folder, "rerun @result --out @again").out().contains("was reproduced"));
        Run.ok(folder, "export @result --out @all.xlsx");
        Run.ok(folder, "assign @result @expression.tsv --out @placed");
        Files.writeString(
                folder.resolve("sets.gmt"),
                "set\t\t" + String.join("\t", Simulator.geneNames(600).subList(0, 30)));
        Run.refused(folder, "stability @result", "no clusters");
        Run.refused(folder, "enrich @result --gene-sets @sets.gmt", "nothing to test");
        Run.ok(folder, "export @result --out @own.gmt");
        assertEquals("", Files.readString(folder.resolve("own.gmt")));
        Run.ok(folder, "export @result --out @own.gct");
        Run.refused(folder, "compare @result @again", "nothing to compare");
    }

    @Test
    void subclustersAreTestedForEnrichmentToo() throws IOException {
        // Cluster 1's genes get two shapes that are much alike.
        Set<String> first = Files.readAllLines(folder.resolve("genes.tsv")).stream()
                .filter(line -> line.matches(".*[02468]\\t1"))
                .map(line -> line.split("\\t")[0])
                .collect(Collectors.toSet());
        Run.edit(
                folder.resolve("expression.tsv"),
                rows -> rows.stream()
                        .filter(row -> first.contains(row.get(0)))
                        .forEach(row -> IntStream.of(10, 11, 12, 25, 26, 27)
                                .forEach(at -> row.set(at, Long.toString(2 * Long.parseLong(row.get(at)))))));
        Run.ok(folder, CLUSTER + "--no-report");
        Table list = Planted.table(folder, "gene-list");
        String part = IntStream.range(0, list.rows())
                .mapToObj(row -> list.text("subcluster", row))
                .filter(name -> name.endsWith(".2"))
                .findFirst()
                .orElseThrow();
        Files.writeString(
                folder.resolve("sets.gmt"),
                IntStream.range(0, list.rows())
                        .filter(row -> list.text("subcluster", row).equals(part))
                        .mapToObj(row -> list.text("gene", row))
                        .collect(Collectors.joining("\t", "part\t\t", "\n")));
        Run.ok(folder, "enrich @result --gene-sets @sets.gmt");
        assertEquals(part.replace(".2", ""), Planted.table(folder, "enrichment").text("cluster", 0));
        assertEquals(part, Planted.table(folder, "enrichment-subclusters").text("subcluster", 0));
    }
}
