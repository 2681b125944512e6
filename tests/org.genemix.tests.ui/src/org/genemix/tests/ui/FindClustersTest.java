package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.TabFolder;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.IViewDescriptor;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.workbench.Manual;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From dropped counts to a paper's figure, with no model chosen. */
class FindClustersTest {
    private static final Path DATA = User.ROOT.resolve("examples/counts");

    @TempDir
    Path folder;

    @BeforeEach
    void open() {
        User.resize(1366, 768);
        User.drop(DATA.resolve("expression.tsv"));
        Robot.press("Finish");
    }

    @AfterEach
    void tidy() {
        User.tidy();
    }

    private void sameAs(Object... options) throws IOException {
        Path typed = folder.resolve("typed");
        User.command(Stream.concat(
                        Stream.of(
                                "cluster",
                                DATA.resolve("expression.tsv"),
                                "--samples",
                                DATA.resolve("samples.tsv"),
                                "--out",
                                typed),
                        Stream.of(options))
                .toArray());
        for (String file : List.of("result.json", "assignments.tsv", "posteriors.tsv", "tables/gene-list.tsv")) {
            assertEquals(
                    Files.readString(typed.resolve(file)),
                    Files.readString(User.selection().result().resolve(file)),
                    file);
        }
    }

    private static long analysed() {
        return User.selection().filtered().result().genes().stream()
                .filter(GeneResult::isAnalysed)
                .count();
    }

    @Test
    void twoClicksGiveTheBytesOfTheCommandAndTheGenesThatWerePromised() throws IOException {
        String promised = Robot.texts();
        Robot.press("Find Clusters");
        assertTrue(promised.contains(Names.count(analysed(), "gene") + " in "), promised);
        sameAs();
    }

    @Test
    void aQuestionIsAskedUndoneAndComesBackWithItsResult() throws IOException {
        String before = Robot.texts();
        Robot.enter("test", "Genes whose course over time differs by strain");
        String asked = Robot.texts();
        Robot.menu("Edit", "Undo");
        assertEquals(before, Robot.texts());
        Robot.enter("test", "Genes whose course over time differs by strain");
        Robot.press("Find Clusters");
        assertTrue(asked.contains(Names.count(analysed(), "gene") + " in "), asked);
        sameAs("--group", "strain,time", "--test", "strain:time", "--fdr", "0.05");

        User.importData(User.ROOT.resolve("examples/simulated/expression.tsv"));
        User.drop(folder.resolve("typed"));
        List<GeneResult> genes = User.selection().filtered().result().genes();
        Robot.menu("Result", "Change the Settings");
        Robot.view(Stage.DATA, "design");
        Robot.sees("differs by strain");
        Robot.press("Find Clusters");
        assertEquals(genes, User.selection().filtered().result().genes());
    }

    @Test
    void aWarningHasAButtonForItsRemedy() throws IOException {
        List<String> lines = Files.readAllLines(DATA.resolve("expression.tsv"));
        String first = lines.get(0).split("\t", -1)[1];
        Files.copy(DATA.resolve("samples.tsv"), folder.resolve("samples.tsv"));
        User.startImport(Files.write(
                folder.resolve("counts.tsv"),
                IntStream.range(0, lines.size())
                        .mapToObj(row -> row == 0
                                ? lines.get(0) + "\tpadj"
                                : lines.get(row).replaceFirst("\t\\d+", "\t" + row % 3) + "\t0.5")
                        .toList()));
        Robot.sees("30 samples");
        Robot.press("Finish");
        Robot.press("Leave Out " + first);
        Robot.sees("in 29 samples");
        assertFalse(Robot.texts().contains("⚠"), Robot::texts);
    }

    @Test
    void aFolderThatIsTypedIsReadOnlyOnEnter() throws IOException {
        for (String sample : List.of("a", "b", "c")) {
            Files.writeString(folder.resolve(sample + ".txt"), "g1\t5\ng2\t7\n__no_feature\t1\n");
        }
        String path = folder.toString();
        User.startImport(Path.of(path.substring(0, path.length() - 1)));
        Robot.enter("matrix", path);
        assertFalse(Robot.texts().contains("2 genes"), Robot::texts);
        Robot.send(Robot.field("matrix"), SWT.DefaultSelection, event -> {});
        Robot.sees("2 genes in 3 samples");
    }

    @Test
    void aColumnsRoleIsShownAndOverruledInTheWizard() {
        User.startImport(DATA.resolve("expression.tsv"));
        TabFolder tabs = Robot.find(TabFolder.class, "tabs", any -> true);
        Robot.act(() -> tabs.setSelection(1));
        TableCanvas roles = Robot.in(tabs, TableCanvas.class);
        Robot.click(roles, 1, 0);
        Robot.press("unused");
        assertEquals(
                List.of("identifier", "unused", "sample"),
                User.column(roles, "taken for").subList(0, 3));
        Robot.sees("29 samples");
    }

    @Test
    void clustersAreExploredEditedAndExportedAsShown() throws IOException {
        Robot.press("Find Clusters");
        TableCanvas tree = User.table("clusters");
        List<String> fitted = User.column(tree, "cluster");
        TableCanvas genes = User.table("genes");
        Robot.click(tree, fitted.indexOf("scattered"), 1);
        assertEquals(Set.of("scattered"), Set.copyOf(Robot.ui(() -> {
            Table chosen = genes.chosen();
            return IntStream.range(0, chosen.rows())
                    .mapToObj(row -> chosen.text("cluster", row))
                    .toList();
        })));

        Robot.click(tree, 0, 1);
        List<String> ofFirst = User.selection().genes();
        Robot.menu("Edit", "Locate a List");
        Robot.type(
                Robot.find(Text.class, "list", Text::getEditable),
                ofFirst.get(0).toUpperCase(Locale.ROOT) + "\n" + ofFirst.get(1) + ", nonesuch");
        Robot.press("OK");
        Robot.sees("Found 2 genes. Not in the result: nonesuch.");
        Robot.press("Close");
        Robot.press("Similar Genes…");
        Robot.press("Close");
        assertTrue(
                Collections.frequency(User.selection().clusters(), "1") > 20,
                User.selection().clusters()::toString);

        Robot.click(tree, 1, 1);
        Robot.click(tree, () -> tree.middle(2, 1), SWT.MOD1);
        Robot.press("Merge");
        assertEquals(List.of("1", "2+3", "4"), User.column(tree, "cluster").subList(0, 3));
        Robot.menu("Result", "Test Gene Sets");
        Robot.enter(
                "gene-sets", Files.writeString(folder.resolve("sets.gmt"), "planted\t\t" + String.join("\t", ofFirst)));
        Robot.press("Test");
        Robot.press("OK");
        assertEquals("planted", User.column(tree, "enriched in").get(0));
        Robot.menu("File", "Export for a Paper");
        Robot.enter("out", folder.resolve("paper"));
        Robot.enter("width", "85mm");
        Robot.press("Export");
        assertTrue(Files.readString(folder.resolve("paper/legend.txt")).contains("clusters 2 and 3 were merged"));
        Robot.menu("Edit", "Undo");
        assertEquals(fitted, User.column(tree, "cluster"));
        assertFalse(Files.readString(User.selection().result().resolve("tables/enrichment.tsv"))
                .contains("2+3"));
        assertEquals("planted", User.column(tree, "enriched in").get(0));
    }

    @Test
    void everyViewHasItsPlaceInTheManual() throws IOException {
        for (IViewDescriptor view : PlatformUI.getWorkbench().getViewRegistry().getViews()) {
            String[] place =
                    Manual.place(view.getId().replace(Stage.view(""), "")).split("#", -1);
            if (!Files.exists(folder.resolve(place[0]))) {
                Manual.write(User.ROOT.resolve("docs"), folder, place[0]);
            }
            String page = Files.readString(folder.resolve(place[0]));
            assertTrue(
                    page.contains(place.length > 1 ? "id=\"" + place[1] + "\"" : "<h1") && !page.contains(".md\""),
                    view.getId());
        }
    }
}
