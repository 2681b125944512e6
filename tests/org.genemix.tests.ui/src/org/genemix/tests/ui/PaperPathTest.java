package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.internal.text.Names;
import org.genemix.workbench.kit.FigureCanvas;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the experiment as it was understood to a figure, a legend and a table that agree. */
class PaperPathTest {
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

    private static <T extends Control> T tipped(Class<T> kind, String tip) {
        return Robot.find(
                kind, tip, control -> String.valueOf(control.getToolTipText()).startsWith(tip));
    }

    private static void tick(org.eclipse.swt.widgets.Table table, int row) {
        Robot.send(table, SWT.Selection, event -> {
            table.getItem(row)
                    .setChecked(!table.getItem(row).getText().isEmpty()
                            && !table.getItem(row).getChecked());
            event.item = table.getItem(row);
            event.detail = SWT.CHECK;
        });
    }

    @Test
    void aRoleAControlAndASampleAreChangedWhereTheyAreShown() {
        Robot.type(tipped(Combo.class, "The role of strain"), "batch");
        Robot.sees("The effects of 'strain' are removed");
        Robot.menu("Edit", "Undo");
        Robot.sees("strain × time");
        Robot.menu("Edit", "Redo");
        Robot.sees("The effects of 'strain' are removed");
        Robot.menu("Edit", "Undo");
        Robot.enter("reference", "strain: mutant");
        Robot.sees("measured from mutant");
        tick(Robot.in(Robot.view(Stage.DATA, "sheet"), org.eclipse.swt.widgets.Table.class), 0);
        Robot.sees("in 29 samples");
        Figure before = Robot.ui(User.figure(Stage.DATA, "pca")::figure).orElseThrow();
        Robot.press("Find Clusters");
        Robot.sees("29 samples");
        assertEquals(
                before.panels().get(0).x(),
                User.selection().filtered().result().figures().stream()
                        .filter(figure -> figure.name().equals("pca"))
                        .findFirst()
                        .orElseThrow()
                        .panels()
                        .get(0)
                        .x());
    }

    @Test
    void factorsPairsAndOwnGenesAreAskedAbout() {
        Robot.press("Find Clusters");
        Robot.view(Stage.RESULTS, "dependence");
        Robot.type(tipped(Combo.class, "The question"), "Which clusters differ by strain?");
        Robot.sees("These do");
        assertFalse(User.selection().wholeClusters().isEmpty());
        TableCanvas tree = User.table("clusters");
        Robot.click(tree, 0, 1);
        Robot.click(tree, () -> tree.middle(1, 1), SWT.MOD1);
        List<String> genes = User.selection().genes().subList(0, 3);
        Robot.press("Side by Side");
        Robot.sees("correlate at r =");
        Robot.press("Close");
        Robot.menu("Edit", "Locate a List");
        Robot.type(Robot.find(Text.class, "list", Text::getEditable), String.join(" ", genes));
        Robot.press("OK");
        assertEquals(
                3,
                Robot.ui(Robot.find(FigureCanvas.class, "figure", any -> true)::figure)
                        .orElseThrow()
                        .panels()
                        .size());
    }

    @Test
    void aFigureOfACohortFollowsTheChosenTrait() {
        User.command("simulate", "modules", "--genes", 600, "--out", folder.resolve("cohort"));
        User.command(
                "fit",
                "modules",
                folder.resolve("cohort/expression.tsv"),
                "--samples",
                folder.resolve("cohort/samples.tsv"),
                "--out",
                folder.resolve("modules"));
        User.drop(folder.resolve("modules"));
        Robot.sees("modules");
        Robot.menu("File", "Figure for a Paper");
        var clusters = Robot.find(org.eclipse.swt.widgets.Table.class, "clusters", any -> true);
        String first = Robot.ui(() -> clusters.getItem(0).getText());
        tick(clusters, 0);
        Robot.sees("of the 4 modules");
        assertEquals(first, Robot.ui(() -> clusters.getItem(0).getText()));
        Robot.enter("trait", "weight");
        Robot.sees("score against weight");
        Figure preview = Robot.ui(Robot.find(FigureCanvas.class, "preview", any -> true)::figure)
                .orElseThrow();
        assertEquals(
                List.of("module", "weight"),
                preview.panels().stream().map(panel -> panel.x().label()).toList());
    }

    @Test
    void aSheetThatComesLateIsReadAsAnyOther() throws IOException {
        User.command("simulate", "shape", "--genes", 300, "--out", folder.resolve("late"));
        Path sheet = Files.move(folder.resolve("late/samples.tsv"), folder.resolve("plan.tsv"));
        Files.writeString(sheet, Files.readString(sheet).replace("\tgroup\t", "\tkind\t"));
        User.startImport(folder.resolve("late/expression.tsv"));
        Robot.sees("No sample sheet was found");
        Robot.press("Finish");
        Robot.act(() -> User.session().experiment().orElseThrow().loadSheet(sheet));
        Robot.sees("strain × time");
    }

    @Test
    void thePreviewTheExportAndTheReportFollowTheSavedChoices() throws IOException {
        Robot.press("Find Clusters");
        Scale slider = Robot.in(Robot.view(Stage.RESULTS, "summary"), Scale.class);
        Robot.run(() -> slider.setSelection(90));
        Robot.send(slider, SWT.Selection, event -> {});
        Robot.type(tipped(Combo.class, "Hide the genes that change"), "at least 2-fold");
        String headline = Names.count(User.selection().filtered().clustered().length, "gene")
                + " with a probability of at least 0.9 and a change of at least 2-fold";
        Robot.sees(headline);
        String gene = User.selection()
                .filtered()
                .result()
                .genes()
                .get(User.selection().filtered().genesOf(2).findFirst().orElseThrow())
                .gene();
        Robot.menu("File", "Figure for a Paper");
        var clusters = Robot.find(org.eclipse.swt.widgets.Table.class, "clusters", any -> true);
        tick(clusters, 0);
        Robot.run(() -> clusters.select(2));
        Robot.tool(Robot.ui(Robot::window), "Draw this cluster earlier");
        Robot.enter("width", "85mm");
        Robot.enter("label", gene + " nonesuch");
        Robot.sees("nonesuch (no such gene)");
        Figure preview = Robot.ui(Robot.find(FigureCanvas.class, "preview", any -> true)::figure)
                .orElseThrow();
        assertTrue(preview.panels().get(1).title().startsWith("Cluster 3 "));
        assertEquals(
                List.of(gene),
                ((Layer.RowLabels) preview.panels().get(0).layers().get(1)).labels());
        Robot.press("Export Figure, Legend and Table…");
        Robot.enter("out", folder.resolve("shown"));
        Robot.press("Export");
        Robot.press("OK");
        Robot.menu("File", "Save Result As");
        Robot.enter("out", folder.resolve("saved"));
        Robot.press("Save");
        Robot.until("the result to be saved", () -> Robot.window().getText().startsWith("saved"));
        Robot.menu("File", "Close Result");
        User.command("export", folder.resolve("saved"), "--paper", "--out", folder.resolve("typed"));
        assertTrue(Files.readString(folder.resolve("typed/legend.txt")).startsWith(preview.caption()));
        assertEquals(
                Files.readString(folder.resolve("shown/legend.txt")),
                Files.readString(folder.resolve("typed/legend.txt")));
        assertTrue(Files.readString(folder.resolve("saved/report.html")).contains(headline));
        User.drop(folder.resolve("saved"));
        Robot.sees(headline);
        assertEquals(90, Robot.ui(slider::getSelection));
    }
}
