package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PartInitException;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Table;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.io.files.Folders;
import org.genemix.result.CandidateResult;
import org.genemix.result.GeneResult;
import org.genemix.store.ResultReader;
import org.genemix.workbench.kit.FigureCanvas;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.results.HeatMapCanvas;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a result to a gene list. */
class ResultsTest {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private Path result;

    @BeforeAll
    static void fit() {
        User.resize(1366, 768);
        Path data = User.ROOT.resolve("examples/simulated");
        User.command(
                "fit",
                "lmm-mixture",
                data.resolve("expression.tsv"),
                "--samples",
                data.resolve("samples.tsv"),
                "--group",
                "group",
                "--structure",
                "E2-M1",
                "--clusters",
                "2..4",
                "--no-report",
                "--out",
                shared.resolve("result"));
    }

    @BeforeEach
    void open() throws IOException {
        result = folder.resolve("result");
        Folders.copy(shared.resolve("result"), result);
        User.drop(result);
    }

    @AfterEach
    void tidy() {
        User.tidy();
    }

    private List<String> members(String cluster, double least) {
        return new ResultReader(result)
                .genes().stream()
                        .filter(gene -> gene.cluster().equals(cluster) && gene.probability() >= least)
                        .map(GeneResult::gene)
                        .toList();
    }

    @Test
    void aClusterIsSelectedEverywhereFilteredAndExported() throws IOException, PartInitException {
        IViewPart follower = Robot.display().syncCall(() -> Stage.RESULTS.show().showView("org.lab.follower"));
        FigureCanvas profiles = User.figure(Stage.RESULTS, "profiles");
        Robot.click(profiles, () -> Robot.pointOf(profiles, 1, 1, 0), SWT.NONE);
        assertEquals(members("2", 0), User.selection().genes());
        Robot.sees("following " + members("2", 0).size() + " in [2]");
        Robot.act(() -> follower.getSite().getPage().hideView(follower));
        assertEquals(1, Robot.ui(User.table("clusters")::picked).lead());
        assertEquals(
                members("2", 0).size(), Robot.ui(User.table("genes")::chosen).rows());

        Scale slider = Robot.in(Robot.view(Stage.RESULTS, "summary"), Scale.class);
        Robot.run(() -> slider.setSelection(90));
        Robot.send(slider, SWT.Selection, event -> {});
        assertTrue(members("2", 0.9).size() < members("2", 0).size());

        Robot.menu("File", "Export Gene List");
        Robot.enter("out", folder.resolve("list.txt"));
        Robot.press("Export");
        assertEquals(
                members("2", 0.9),
                Files.readAllLines(folder.resolve("list.txt")).stream().sorted().toList());

        Robot.menu("File", "Export Gene List");
        Robot.enter("out", folder.resolve("list.txt"));
        Robot.press("Export");
        Robot.sees("exists. Replace it?");
    }

    @Test
    void genesAreSearchedSortedCopiedAndShownInDetail() {
        TableCanvas genes = User.table("genes");
        int probability = Robot.ui(genes::shown).columns().stream()
                .map(Table.Column::name)
                .toList()
                .indexOf("probability");
        Robot.click(genes, -1, probability);
        Table sorted = Robot.ui(genes::shown);
        assertEquals(
                new ResultReader(result)
                        .genes().stream()
                                .mapToDouble(GeneResult::probability)
                                .min()
                                .orElseThrow(),
                sorted.number("probability", 0));
        Robot.click(genes, -1, probability);
        Robot.click(genes, -1, probability);
        Text search = Robot.in(Robot.view(Stage.RESULTS, "genes"), Text.class);
        Robot.type(search, "G017, g204");
        Robot.sees("2 of 600 rows");
        Robot.click(genes, 0, 0);
        String gene = User.selection().genes().get(0);
        Robot.act(genes::copy);
        assertTrue(Robot.clipboard().startsWith("gene\tcluster\tlog2Change\tchangeAt\tq\tprobability\n" + gene + "\t"));
        Robot.type(search, "");

        Map<String, Layer> layers =
                Robot.ui(User.figure(Stage.RESULTS, "gene")::figure).orElseThrow().panels().get(0).layers().stream()
                        .collect(Collectors.toMap(layer -> layer.style().label(), layer -> layer));
        StoredAnalysis stored = StoredAnalysis.read(result);
        int row = stored.inputs().matrix().genes().indexOf(gene);
        assertArrayEquals(
                Arrays.stream(stored.inputs().matrix().row(row)).sorted().toArray(),
                ((Layer.Points) layers.get("samples"))
                        .y().stream().mapToDouble(y -> y).sorted().toArray());
        Table predicted = stored.result().table("predicted-profiles").orElseThrow();
        assertEquals(
                predicted.number(predicted.columns().get(2).name(), row),
                ((Layer.Line) layers.get("fitted")).y().get(0),
                1e-12);
    }

    @Test
    void theHeatMapZoomsAndSelects() {
        Composite view = Robot.view(Stage.RESULTS, "heatmap");
        HeatMapCanvas map = Robot.in(view, HeatMapCanvas.class);
        Robot.click(map, () -> new Point(2, map.getSize().y / 4), SWT.NONE);
        assertEquals(members("1", 0), User.selection().genes());
        IntSupplier dragged = () -> {
            Robot.act(() -> {
                Robot.mouse(map, SWT.MouseDown, new Point(200, 150), SWT.NONE);
                Robot.mouse(map, SWT.MouseMove, new Point(200, 250), SWT.BUTTON1);
                Robot.mouse(map, SWT.MouseUp, new Point(200, 250), SWT.NONE);
            });
            return User.selection().genes().size();
        };
        int before = dragged.getAsInt();
        Robot.tool(view, "Zoom in");
        assertEquals(before / 2.0, dragged.getAsInt(), 2);
        assertTrue(before > 50);
        Robot.tool(view, "Export this figure");
        Robot.enter("out", folder.resolve("map.pdf"));
        Robot.press("Export");
        assertTrue(folder.resolve("map.pdf").toFile().length() > 1000);
        Robot.tool(view, "Show all genes");
    }

    @Test
    void aNameIsSavedAndACandidateIsShownBesideTheResult() throws IOException {
        Robot.click(User.table("clusters"), 0, 1);
        Robot.press("Rename…");
        Text name = Robot.find(Text.class, "name", Text::getEditable);
        Robot.type(name, "2");
        Robot.sees("is taken");
        Robot.type(name, "early & <b>");
        Robot.press("OK");
        Robot.menu("File", "Close Result");
        Robot.menu("Window", "Welcome");
        Robot.follow("result");
        assertEquals("early & <b>", Robot.ui(User.table("clusters")::shown).text("cluster", 0));

        CandidateResult two = new ResultReader(result).result().candidates().get(0);
        FigureCanvas criterion = User.figure(Stage.RESULTS, "criterion");
        Robot.click(
                criterion, () -> Robot.pointOf(criterion, 0, 2, two.criteria().get("bic")), SWT.NONE);
        assertEquals(2, Robot.ui(User.table("clusters")::shown).rows());
        assertEquals(
                two.logLikelihood(),
                User.selection().filtered().result().chosen().logLikelihood());
        Robot.menu("Result", "Compare");
        Robot.press("Compare");
        Robot.sees(User.command("compare", User.selection().result(), result)
                .lines()
                .findFirst()
                .orElseThrow());
        Robot.press("Close");
        Combo open = Robot.in(Robot.view(Stage.RESULTS, "summary"), Combo.class);
        assertEquals("*result-K2 (2 clusters, candidate E2-M1:2)", Robot.ui(open::getText));
        Robot.type(open, "result (3 clusters)");
        assertEquals(result, User.selection().result());
    }

    @Test
    void everyQuestionIsAnswered() throws IOException {
        Robot.menu("Result", "Test Gene Sets");
        Robot.enter(
                "gene-sets",
                Files.writeString(folder.resolve("sets.gmt"), "planted\t\t" + String.join("\t", members("3", 0.99))));
        Robot.press("Test");
        Robot.press("OK");
        assertEquals(
                "3",
                new ResultReader(result)
                        .result()
                        .table("enrichment")
                        .orElseThrow()
                        .text("cluster", 0));
        Robot.menu("Result", "Check Stability");
        Robot.enter("resamples", 4);
        Robot.press("Run");
        Robot.press("OK");
        Composite findings = Robot.view(Stage.RESULTS, "findings");
        Robot.type(
                Robot.in(findings, Combo.class),
                "Table: "
                        + User.selection()
                                .filtered()
                                .result()
                                .table("stability")
                                .orElseThrow()
                                .title());
        Robot.click(Robot.in(findings, TableCanvas.class), 1, 0);
        assertEquals(members("2", 0), User.selection().genes());

        Robot.menu("Result", "Assign New Genes");
        Robot.enter("matrix", User.ROOT.resolve("examples/simulated/expression.tsv"));
        Robot.press("Assign");
        Robot.sees("600 rows");
        Robot.press("Close");
        Robot.menu("File", "Export Result");
        Robot.enter("out", folder.resolve("all.gmt"));
        Robot.press("Export");
        assertEquals(3, Files.readAllLines(folder.resolve("all.gmt")).size());
        Robot.menu("Result", "Run Again");
        Robot.sees("same");
    }

    @Test
    void aDamagedResultIsRefusedAndAnUnsavedOneIsRecovered() throws IOException {
        Robot.menu("File", "Close Result");
        Path other = User.session().workspace().unsaved().getParent().resolveSibling("workspace-7");
        Folders.copy(result, other.resolve("unsaved/left-behind"));
        Files.writeString(other.resolve("lock"), "");
        Files.writeString(result.resolve("assignments.tsv"), "gene\n");
        User.drop(result);
        Robot.sees("assignments.tsv");
        Robot.press("OK");
        assertEquals(1, Robot.ui(User.session().results()::recover));
        Robot.settle();
        Robot.sees("*left-behind");
    }

    @Test
    void severalUnsavedResultsAreReviewedOrDiscardedAtOnce() throws IOException {
        Path unsaved = User.session().workspace().unsaved();
        for (String name : List.of("first", "second", "third")) {
            Folders.copy(result, unsaved.resolve(name));
            User.drop(unsaved.resolve(name));
        }
        Robot.menu("File", "Close All Results");
        Robot.sees("3 results are not saved");
        Robot.press("Review Each…");
        Robot.sees("The result first is not saved");
        Robot.press("Discard");
        Robot.press("Cancel");
        assertEquals(
                List.of("second", "third"),
                Stream.of(unsaved.toFile().list()).sorted().toList());
        Robot.menu("File", "Close All Results");
        Robot.press("Discard All");
        assertEquals(0, unsaved.toFile().list().length);
        assertEquals(List.of(), Robot.ui(User.session().results()::all));
        assertTrue(Files.exists(result.resolve("result.json")));
    }

    @Test
    void openingAndClosingLeaksNothing() {
        Runnable cycle = () -> {
            User.drop(result);
            Robot.click(User.table("clusters"), 1, 1);
            Stream.of("heatmap", "criterion", "findings").forEach(view -> Robot.view(Stage.RESULTS, view));
            Robot.menu("File", "Close Result");
        };
        Supplier<List<Long>> held = () -> Robot.ui(() -> List.of(
                Stream.of(Robot.display().getDeviceData().objects)
                        .filter(made -> !(made instanceof Color))
                        .count(),
                Robot.all(Robot.window(), Control.class).count()));
        Robot.run(() -> Robot.display().setTracking(true));
        try {
            cycle.run();
            List<Long> first = held.get();
            User.drop(result);
            assertTrue(held.get().get(0) > first.get(0), "the count sees an open result's images");
            IntStream.range(0, 3).forEach(round -> cycle.run());
            assertEquals(first, held.get());
        } finally {
            Robot.run(() -> Robot.display().setTracking(false));
        }
    }

    @Test
    void savingKeepsWhatACommandAddedMeanwhile() throws IOException {
        User.command(
                "enrich",
                result,
                "--gene-sets",
                Files.writeString(folder.resolve("sets.gmt"), "planted\t\t" + String.join("\t", members("3", 0.99))));
        for (Path target : List.of(result, folder.resolve("copy"))) {
            Robot.menu("File", "Save Result As");
            Robot.enter("out", target);
            Robot.press("Save");
            if (target.equals(result)) {
                Robot.press("Replace");
            }
            Robot.until(
                    "the result to be saved",
                    () -> Robot.front().equals(Robot.window())
                            && User.selection().result().equals(target));
            assertEquals(
                    Map.of("3", List.of("planted")),
                    new ResultReader(target).result().leadingSets());
        }
    }

    @Test
    void anEditThatCannotBeStoredStaysToBeUndone() throws IOException {
        TableCanvas tree = User.table("clusters");
        Robot.click(tree, 0, 1);
        Robot.click(tree, () -> tree.middle(1, 1), SWT.MOD1);
        Robot.press("Merge");
        Path away = Files.move(result, folder.resolve("away"));
        Robot.menu("Edit", "Undo");
        Robot.sees("Undoing did not work");
        Robot.press("OK");
        Files.move(away, result);
        Robot.menu("Edit", "Undo");
        assertEquals(List.of("1", "2", "3"), User.column(tree, "cluster"));
        Robot.menu("Edit", "Redo");
        assertEquals(List.of("1+2", "3"), User.column(tree, "cluster"));
        assertEquals(2, User.selection().filtered().colourOf(1));
    }

    @Test
    void fewerClustersAreRefittedFromTheirSettings() {
        Robot.press("Fewer");
        assertEquals(2, User.selection().filtered().result().clusters().size());
        Robot.press("Fewer");
        assertEquals(1, User.selection().filtered().result().clusters().size());
        Robot.press("More");
        Robot.press("More");
        Robot.menu("Result", "Change the Settings");
        Robot.view(Stage.MODELS, "fit");
        Robot.enter("clusters", 5);
        Robot.press("Fit");
        assertEquals(5, User.selection().filtered().result().clusters().size());
    }
}
