package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.io.files.Folders;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cohorts, their traits, second cohorts, and several experiments at once. */
class CohortTest {
    @TempDir
    Path folder;

    private Result result(String name) {
        return new ResultReader(folder.resolve(name)).result();
    }

    private static Stream<Integer> rows(Table table) {
        return IntStream.range(0, table.rows()).boxed();
    }

    private String cluster(String name, String options) {
        return Run.ok(
                        folder,
                        "cluster @" + name + "/expression.tsv --samples @" + name + "/samples.tsv --out @" + name
                                + "-result " + options)
                .said();
    }

    /** Half of the patients of one simulated cohort. */
    private void half(String name, int parity) throws IOException {
        Path own = Files.createDirectories(folder.resolve(name));
        Files.copy(folder.resolve("all/samples.tsv"), own.resolve("samples.tsv"));
        Run.edit(
                Files.copy(folder.resolve("all/expression.tsv"), own.resolve("expression.tsv")),
                rows -> rows.replaceAll(row -> IntStream.range(0, row.size())
                        .filter(at -> at == 0 || at % 2 == parity)
                        .mapToObj(row::get)
                        .toList()));
    }

    private double index(String result, String truth) {
        return Double.parseDouble(Run.ok(folder, "compare @" + result + " @" + truth)
                .out()
                .lines()
                .findFirst()
                .orElseThrow()
                .substring(4));
    }

    @Test
    void aCohortGetsModulesWithScoresTraitsAndHubs() throws Exception {
        Run.ok(folder, "simulate modules --genes 800 --out @all");
        assertTrue(Run.ok(folder, "cluster @all/expression.tsv --no-report --out @alone")
                .said()
                .contains("fall into 4 modules"));
        cluster("all", "--model modules");
        assertTrue(index("all-result", "all/genes.tsv") > 0.97);
        Result result = result("all-result");
        Table traits = result.table(Result.TRAITS).orElseThrow();
        assertEquals(
                Set.of("weight", "diagnosis"),
                rows(traits)
                        .filter(row -> traits.number("q", row) < 0.01)
                        .map(row -> traits.text("trait", row))
                        .collect(Collectors.toSet()));
        assertEquals(60, result.table(Result.SCORES).orElseThrow().rows());
        assertEquals(
                List.of("traits", "score-traits", "hubs"),
                result.figures().stream().map(Figure::name).limit(3).toList());
        Table list = result.geneList().orElseThrow();
        List<Integer> members = rows(list)
                .filter(row -> list.text("cluster", row).equals("1"))
                .sorted(Comparator.comparingDouble(row -> list.number("hub", row)))
                .toList();
        assertTrue(list.number("correlation", members.get(0)) > 0.9
                && IntStream.range(1, members.size())
                        .allMatch(at -> list.number("correlation", members.get(at))
                                <= list.number("correlation", members.get(at - 1))));
        Run.ok(folder, "export @all-result --hubs 10 --out @hubs.graphml");
        var network = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("hubs.graphml").toFile());
        assertEquals(40, network.getElementsByTagName("node").getLength());
        assertTrue(network.getElementsByTagName("edge").getLength() >= 80);
        assertTrue(Run.ok(folder, "stability @all-result --resamples 4").said().contains("Every cluster is stable"));
        Run.ok(folder, "export @all-result --paper --out @paper");
    }

    @Test
    void aSecondCohortConfirmsTheModulesAndAnUnrelatedOneDoesNot() throws IOException {
        Run.ok(folder, "simulate modules --genes 800 --out @all");
        half("first", 0);
        half("second", 1);
        cluster("first", "--no-report");
        assertTrue(Run.ok(folder, "assign @first-result @second/expression.tsv --out @same")
                .said()
                .contains("In 30 new samples of logged or standardised values, 4 of the 4 modules hold together well"));
        assertEquals(
                31, Files.readAllLines(folder.resolve("same/tables/scores.tsv")).size());
        Run.ok(folder, "simulate modules --genes 800 --seed 2 --out @other");
        assertTrue(Run.ok(
                        folder,
                        "assign @first-result @other/expression.tsv --samples @other/samples.tsv --out @unrelated")
                .said()
                .contains("0 of the 4 modules hold together well and 0 weakly"));
        cluster("second", "--no-report");
        Run.ok(folder, "combine @first-result @second-result --out @both");
        assertTrue(result("both").family().isCohort() && index("both", "all/genes.tsv") > 0.97);
    }

    @Test
    void largeGroupsAreClusteredAndTheirModulesOffered() throws IOException {
        Run.ok(folder, "simulate modules --genes 800 --out @all");
        Run.edit(
                folder.resolve("all/samples.tsv"),
                rows -> IntStream.range(0, rows.size())
                        .forEach(row -> rows.set(
                                row,
                                List.of(
                                        rows.get(row).get(0),
                                        row == 0 ? "treatment" : row % 2 == 0 ? "control" : "drug"))));
        assertTrue(cluster("all", "--no-report").contains("--model modules"));
        assertFalse(result("all-result").family().isCohort());
        cluster("all", "--no-report --model modules --force");
        assertEquals(
                "treatment",
                result("all-result").table(Result.TRAITS).orElseThrow().text("trait", 0));
    }

    /** Neither experiment alone tells all four clusters apart. */
    private void twoExperiments() throws IOException {
        var timed = new Study().crossed("time", "0", "1", "2", "4").crossed("replicate", "1", "2", "3");
        var treated = new Study().crossed("treatment", "control", "drug").crossed("replicate", "1", "2", "3", "4");
        for (int kind = 0; kind < 4; kind++) {
            int own = kind;
            timed.profile(sample -> own < 2 ? sample.number("time") / 4 : sample.is("time", "1"));
            treated.profile(sample -> (own % 2 - 0.5) * 2 * sample.is("treatment", "drug"));
        }
        timed.write(Files.createDirectory(folder.resolve("timed")));
        treated.write(Files.createDirectory(folder.resolve("treated")), 500);
        cluster("timed", "--no-report");
        cluster("treated", "--no-report");
    }

    @Test
    void combinedExperimentsOutliveTheirSources() throws IOException {
        twoExperiments();
        assertTrue(Run.ok(folder, "combine @timed-result @treated-result --out @both")
                .said()
                .contains("500 of 600 genes are in all of them"));
        assertEquals(4, result("both").clusters().size());
        assertTrue(index("both", "treated/genes.tsv") > 0.95);
        Run.refused(folder, "combine @both @timed-result --out @twice", "count twice");
        Stream.of("timed", "treated", "timed-result", "treated-result")
                .forEach(name -> Folders.delete(folder.resolve(name)));
        assertTrue(Run.ok(folder, "rerun @both --out @again").said().contains("was reproduced"));
        Run.ok(folder, "stability @both --resamples 3");
        Run.ok(folder, "export @both --paper --out @paper");
        Run.ok(folder, "export @both --out @own.gmt");
        assertTrue(Run.ok(folder, "enrich @both --gene-sets @own.gmt").said().contains("cluster_1"));
        Run.refused(folder, "fit lmm-mixture @both --out @other", "several experiments side by side");
        Run.refused(folder, "fit shape @both --top-variable 100 --out @other", "--top-variable cannot change");
    }

    @Test
    void resultsWithOtherNamesAreRefusedWithNamesFromBoth() throws IOException {
        twoExperiments();
        Run.edit(
                folder.resolve("treated/expression.tsv"),
                rows -> rows.forEach(row -> row.set(0, "other-" + row.get(0))));
        cluster("treated", "--no-report --force");
        Run.refused(
                folder, "combine @timed-result @treated-result --out @both", "shares no gene", "other-g0", "has g0");
    }
}
