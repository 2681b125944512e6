package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.genemix.api.data.SampleSheet;
import org.genemix.core.registry.Installed;
import org.genemix.store.ResultReader;
import org.genemix.workbench.kit.FigureCanvas;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** From a file to a fit. */
class FittingTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void size() {
        User.resize(1366, 768);
    }

    @AfterEach
    void tidy() {
        User.tidy();
    }

    static Stream<String> families() {
        return User.session().catalog().models().stream().map(Installed::id);
    }

    @ParameterizedTest
    @MethodSource("families")
    void aFitEqualsTheCommandThatItShowsAndIsSavedAndOpenedAgain(String family) throws IOException {
        User.command("simulate", family, "--genes", 240, "--out", folder.resolve("my data"));
        User.importData(folder.resolve("my data/expression.tsv"));
        Robot.sees("240 genes in");
        Robot.follow("Choose a model and its options");
        User.chooseFamily(family);
        Robot.press("Show all options of the search");
        Robot.enter("seed", 7);

        Robot.press("Show all options of the search");
        Robot.press("Copy Command");
        String command = Robot.clipboard();
        Robot.press("Fit");
        assertTrue(
                Robot.ui(() -> Robot.window().getText()).matches("\\*my-data-" + family + " - genemix"), Robot::texts);

        Robot.menu("File", "Save Result As");
        Robot.enter("out", folder.resolve("saved-" + family));
        Robot.press("Save");
        Robot.until("the result to be saved", () -> Robot.window().getText().startsWith("saved-"));
        Robot.settle();
        sameAs(command, folder.resolve("saved-" + family));
        assertTrue(Files.exists(folder.resolve("saved-" + family + "/report.html")));
        assertEquals(0, User.session().workspace().unsaved().toFile().list().length);

        Robot.menu("File", "Close Result");
        Robot.sees("No result is open");
        Robot.menu("Window", "Welcome");
        Robot.follow("saved-" + family);
        assertEquals(240, Robot.ui(User.table("genes")::shown).rows());
    }

    private void sameAs(String command, Path saved) throws IOException {
        List<String> words = Pattern.compile("'([^']*)'|(\\S+)")
                .matcher(command)
                .results()
                .map(word -> word.group(word.group(1) == null ? 2 : 1))
                .toList();
        User.command(Stream.concat(words.subList(1, words.size() - 1).stream(), Stream.of(folder.resolve("typed")))
                .toArray());
        for (String file : List.of("assignments.tsv", "posteriors.tsv", "candidates.tsv")) {
            assertEquals(
                    Files.readString(folder.resolve("typed").resolve(file)),
                    Files.readString(saved.resolve(file)),
                    file);
        }
        assertEquals(
                new ResultReader(folder.resolve("typed")).result().provenance(),
                new ResultReader(saved).result().provenance());
    }

    /** Genes by samples with no sheet, in which −999 stands for a missing value and a third of the genes is flat. */
    private Path matrix() throws IOException {
        var random = new Random(3);
        return Files.write(
                folder.resolve("leaves.csv"),
                Stream.concat(
                                Stream.of("gene;cold_1;cold_2;warm_1;warm_2;hot_1;hot_2"),
                                IntStream.range(0, 90)
                                        .mapToObj(gene -> IntStream.range(0, 6)
                                                .mapToObj(sample -> gene == 5 && sample == 0
                                                        ? "-999"
                                                        : String.format(
                                                                Locale.GERMAN,
                                                                "%.3f",
                                                                (gene % 3 - 1) * (sample / 2)
                                                                        + 0.1 * random.nextGaussian()))
                                                .collect(Collectors.joining(";", "g" + gene + ";", ""))))
                        .toList());
    }

    @Test
    void guessesAreShownAndCanBeCorrected() throws IOException {
        User.startCorrecting(matrix());
        Robot.sees("90 genes in 6 samples");
        Robot.sees("semicolon");
        Robot.enter("header-line", "x");
        assertFalse(Robot.ui(Robot.button("Finish")::isEnabled));
        Robot.enter("header-line", "");
        Robot.enter("id-column", "symbol");
        Robot.sees("could not be read");
        Robot.enter("id-column", "");
        Robot.enter("missing", "-999");
        Robot.press("Next >");
        Robot.sees("proposed from the samples' names");
        Robot.press("Finish");
        Robot.sees("3 groups");
        TableCanvas matrix = Robot.in(Robot.view(Stage.DATA, "matrix"), TableCanvas.class);
        assertEquals(Double.NaN, Robot.ui(matrix::shown).number("cold_1", 5));
        for (String view : List.of("missing", "distributions", "pca")) {
            assertEquals(
                    view,
                    Robot.ui(User.figure(Stage.DATA, view)::figure)
                            .orElseThrow()
                            .name());
        }
    }

    @Test
    void anEditedSheetAndSwitchedStepsAreInTheCommand() throws IOException {
        User.startCorrecting(matrix());
        Robot.enter("missing", "-999");
        Robot.press("Finish");
        Robot.view(Stage.DATA, "steps");
        Robot.enter("top-variable", 60);
        Robot.sees("60 genes in 6 samples");
        Robot.sees("\n60\n60\n");
        Robot.press("Top variable");
        Robot.sees("90 genes in 6 samples");
        Robot.enter("max-missing", 0);
        Robot.sees("89 genes in 6 samples");

        Composite view = Robot.view(Stage.DATA, "sheet");
        Table sheet = Robot.in(view, Table.class);
        Robot.run(() -> sheet.setSelection(4, 5));
        Robot.click(
                sheet,
                () -> new Point(
                        sheet.getItem(4).getBounds(1).x + 3, sheet.getItem(4).getBounds(1).y + 3),
                SWT.NONE);
        Robot.send(sheet, SWT.DefaultSelection, event -> {});
        Text cell = Robot.in(sheet, Text.class);
        Robot.run(() -> cell.setText("R&D heat"));
        Robot.send(cell, SWT.DefaultSelection, event -> {});
        SampleSheet edited = User.session().experiment().orElseThrow().sheet();
        Robot.tool(view, "Move this sample's group up");
        assertNotEquals(edited, User.session().experiment().orElseThrow().sheet());
        Robot.tool(view, "Undo");
        assertEquals(edited, User.session().experiment().orElseThrow().sheet());
        Robot.tool(view, "Move this sample's group up");
        User.chooseFamily("lmm-mixture");
        Robot.enter("clusters", "3..");
        Robot.sees("Expected a number, a range or a list");
        assertFalse(Robot.ui(Robot.button("Fit")::isEnabled));
        Robot.enter("clusters", "3");
        Robot.press("Copy Command");
        String command = Robot.clipboard();
        assertTrue(command.contains("--max-missing 0") && !command.contains("top-variable"), command);
        Robot.press("Fit");
        assertEquals(
                List.of("cold", "R&D heat", "warm"),
                Robot.ui(User.figure(Stage.RESULTS, "profiles")::figure)
                        .orElseThrow()
                        .panels()
                        .get(0)
                        .x()
                        .categories());
        sameAs(command, User.selection().result());

        Robot.act(() -> Robot.window().close());
        Robot.sees("You have edited the sample sheet");
        Robot.press("Don't Save");
        Robot.sees("is not saved");
        Robot.press("Cancel");
        assertTrue(Files.exists(User.selection().result().resolve("result.json")));
    }

    @Test
    void anExampleIsFittedWithOneClickAndAFitCanBeCancelled() {
        Robot.menu("Window", "Welcome");
        Robot.follow("lmm-mixture");
        Robot.enter("clusters", "2..30");
        FigureCanvas curve = User.figure(Stage.MODELS, "progress");
        Button fit = Robot.button("Fit");
        Robot.run(() -> fit.notifyListeners(SWT.Selection, new Event()));
        Robot.until(
                "the curve to fill in",
                () -> curve.figure().isPresent()
                        && User.session().fitting().isRunning()
                        && !User.session().fitting().candidates().isEmpty());
        Robot.press("Cancel");
        Robot.sees("The fit was cancelled");
        assertEquals(0, User.session().workspace().unsaved().toFile().list().length);
        Robot.enter("clusters", "3");
        Robot.press("Fit");
        Robot.sees("3 clusters");
    }

    @Test
    void aFaultIsADialogInTheUsersTerms() throws IOException {
        User.importData(matrix());
        User.chooseFamily("clusreg");
        Robot.sees("It does not suit these data");
        Robot.press("Fit");
        Robot.sees("The model could not be fitted");
        Robot.sees("“Trait” is needed");
        assertFalse(Robot.texts().contains("Exception"));
    }
}
