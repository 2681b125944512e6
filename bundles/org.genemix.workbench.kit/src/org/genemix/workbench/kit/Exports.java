package org.genemix.workbench.kit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.dnd.ImageTransfer;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.ui.PlatformUI;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.export.FigureFiles;
import org.genemix.export.Format;
import org.genemix.export.TableFiles;
import org.genemix.figures.FigureRenderer;
import org.genemix.figures.Png;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Guard;
import org.genemix.store.ResultFolder;

/** Copies and exports a figure or a table from where it is shown. */
public final class Exports {
    private static final int MOST_CELLS_COPIED = 2_000_000;
    private static final Option<String> FIGURE_FILE = Option.file("out", "A name that ends in .pdf, .png or .svg.");
    private static final Option<String> TABLE_FILE =
            Option.file("out", "A name that ends in .tsv or .xlsx; or in .txt, for a plain list of the first column.");

    private Exports() {}

    /** For a file that the user has agreed to replace. What is open counts as read. */
    public static Guard guard() {
        return ResultFolder.guard(
                PlatformUI.getWorkbench().getService(OpenFiles.class).paths(), true);
    }

    public static void figure(Figure figure) {
        Guard guard = guard();
        List<Option<?>> options = Stream.concat(Stream.of(FIGURE_FILE), FigureFiles.options().stream())
                .toList();
        new OptionsDialog(
                        "Export Figure",
                        figure.title() + ", laid out anew for the size that you give.",
                        "Export",
                        options,
                        Entries.none()
                                .with(
                                        FIGURE_FILE,
                                        Settings.freePath(figure.name(), ".pdf").toString()))
                .suggesting(FigureFiles.WIDTH, FigureFiles.JOURNAL_WIDTHS)
                .askForOutput(FIGURE_FILE)
                .ifPresent(given -> write(
                        Path.of(given.get(FIGURE_FILE)),
                        (out, warned) -> guard.write(
                                out,
                                new FigureFiles(given, warned)
                                        .of(
                                                List.of(figure),
                                                Format.ofFile(out)
                                                        .filter(Format::isFigure)
                                                        .orElseThrow(() -> new InputException(
                                                                "The file's name must end in .pdf, .png or .svg."))))));
    }

    public static void table(Table table) {
        table(table, table.title() + ": " + Names.count(table.rows(), "row") + ".", table.name());
    }

    public static void table(Table table, String explanation, String name) {
        Guard guard = guard();
        new OptionsDialog(
                        "Export Table",
                        explanation,
                        "Export",
                        List.of(TABLE_FILE),
                        Entries.none()
                                .with(
                                        TABLE_FILE,
                                        Settings.freePath(name, ".tsv").toString()))
                .askForOutput(TABLE_FILE)
                .ifPresent(given -> write(
                        Path.of(given.get(TABLE_FILE)), (out, warned) -> TableFiles.write(table, out, guard, warned)));
    }

    /** Runs the writing as a job, and then says where the file is, and what the writer warned of. */
    public static void write(Path out, BiConsumer<Path, Consumer<String>> writer) {
        Task.start(
                "Exporting",
                task -> {
                    var warnings = new ArrayList<String>();
                    writer.accept(out, warnings::add);
                    return warnings;
                },
                warnings -> {
                    Dialogs.status("Wrote " + out);
                    if (!warnings.isEmpty()) {
                        Dialogs.inform("Wrote " + out + ".\n\n" + String.join("\n\n", warnings));
                    }
                });
    }

    public static void copy(Figure figure) {
        Task.start(
                "Copying",
                task -> FigureCanvas.pixels(
                        Png.draw(figure, FigureRenderer.standard().naturalSize(figure), 2)
                                .image()),
                pixels -> {
                    Widgets.copy(pixels, ImageTransfer.getInstance());
                    Dialogs.status("Copied the figure.");
                });
    }

    public static void copy(Table table) {
        if ((long) table.rows() * table.columns().size() > MOST_CELLS_COPIED) {
            Dialogs.inform("This is too much for the clipboard. Select fewer rows, or export the table.");
        } else {
            copy(() -> TableFiles.text(table), table.rows());
        }
    }

    /** Only the first column, with no heading. */
    public static void copyNames(Table table) {
        copy(() -> TableFiles.names(table), table.rows());
    }

    private static void copy(Supplier<String> content, int rows) {
        if (rows > 0) {
            Task.start("Copying", task -> content.get(), text -> {
                Widgets.copy(text, TextTransfer.getInstance());
                Dialogs.status("Copied " + Names.count(rows, "row") + ".");
            });
        }
    }
}
