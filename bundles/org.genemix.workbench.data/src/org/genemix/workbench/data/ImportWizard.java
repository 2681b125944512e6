package org.genemix.workbench.data;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.graphics.Rectangle;
import org.genemix.api.option.Option;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.session.DataFiles;
import org.genemix.workbench.session.Session;
import org.genemix.workbench.session.Stage;

/** Reads a matrix and its sample sheet, and shows at each step what was made of them. */
public final class ImportWizard extends Wizard {
    static final Option<String> MATRIX = Option.file(
            "matrix",
            "A table of genes by samples: text, XLSX, GCT, a GEO file, H5AD, or a folder with a file for each sample (if you type it, press Enter).");
    private static final Pattern SHEET_NAME = Pattern.compile(
            "(?i).*(samples|sheet|sample.?(info|table)|coldata|metadata|targets|design|pheno|clinical|traits).*\\.(tsv|csv|txt|xlsx)");

    private final Session session;
    private final MatrixPage matrixPage = new MatrixPage(this);
    private final SheetPage sheetPage = new SheetPage(this);
    private final LatestOnlyRunner reading = new LatestOnlyRunner();
    private Entries entries = Entries.none();
    private Optional<Preview> preview = Optional.empty();

    private ImportWizard(Session session, List<Path> files) {
        this.session = session;
        setWindowTitle("Open Data");
        // Of two files that were dropped together, the smaller is the sheet.
        List<Path> bySize = files.stream()
                .map(Path::toAbsolutePath)
                .sorted(Comparator.comparingLong(file -> file.toFile().isDirectory()
                        ? Long.MIN_VALUE
                        : -file.toFile().length()))
                .toList();
        if (!bySize.isEmpty()) {
            entries = entries.with(MATRIX, bySize.get(0).toString())
                    .with(
                            CoreOptions.SAMPLES,
                            bySize.size() > 1 ? bySize.get(1).toString() : sheetBeside(bySize.get(0)));
        }
        addPage(matrixPage);
        addPage(sheetPage);
    }

    /** With the matrix and the sheet among these files, if any are given. */
    public static void open(Session session, List<Path> files) {
        var wizard = new ImportWizard(session, files);
        var dialog = new WizardDialog(Dialogs.shell(), wizard);
        dialog.setHelpAvailable(false);
        dialog.create();
        Rectangle screen = dialog.getShell().getMonitor().getClientArea();
        int width = Math.min(1100, screen.width - 60);
        int height = Math.min(780, screen.height - 70);
        dialog.getShell()
                .setBounds(
                        screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 3, width, height);
        wizard.read();
        dialog.open();
        wizard.reading.forget();
    }

    /** The one file in the matrix's folder whose name says that it is a sheet; else empty. */
    private static String sheetBeside(Path matrix) {
        List<File> found = Stream.ofNullable(matrix.resolveSibling("").toFile().listFiles())
                .flatMap(Stream::of)
                .filter(file -> SHEET_NAME.matcher(file.getName()).matches()
                        && !file.toPath().equals(matrix))
                .toList();
        List<File> surest = found.size() == 1
                ? found
                : found.stream()
                        .filter(file -> file.getName().matches("(?i).*sample.*"))
                        .toList();
        return surest.size() == 1 ? surest.get(0).toString() : "";
    }

    Entries entries() {
        return entries;
    }

    void enter(Option<?> option, String text) {
        entries = entries.with(option, text);
        if (option.equals(MATRIX) && entries.problem(MATRIX).isEmpty() && !text.isBlank()) {
            entries = entries.with(CoreOptions.SAMPLES, sheetBeside(Path.of(entries.text(MATRIX))));
            sheetPage.showFile(entries.text(CoreOptions.SAMPLES));
        }
        read();
    }

    private void read() {
        preview = Optional.empty();
        getContainer().updateButtons();
        if (entries.text(MATRIX).isEmpty() || !entries.isValid()) {
            reading.forget();
            matrixPage.showNothing("Choose the file that holds your expression values, or drop it here.");
            return;
        }
        var files = new DataFiles(Path.of(entries.text(MATRIX)), entries.only(DataFiles.options()));
        Catalog catalog = session.catalog();
        matrixPage.setMessage("Reading…");
        reading.compute(
                () -> {
                    Preview both = Preview.of(catalog, files);
                    boolean retry = both.loaded().isEmpty()
                            && !files.entries().text(CoreOptions.SAMPLES).isEmpty();
                    // A sheet that does not fit must not hide the matrix.
                    return List.of(retry ? Preview.of(catalog, files.with(CoreOptions.SAMPLES, "")) : both, both);
                },
                previews -> {
                    preview = Optional.of(previews.get(1));
                    matrixPage.show(previews.get(0), previews.get(1).loaded().isPresent());
                    sheetPage.show(previews.get(1));
                    getContainer().updateButtons();
                },
                fault -> matrixPage.showNothing(Dialogs.describe(fault)));
    }

    @Override
    public boolean canFinish() {
        return preview.flatMap(Preview::loaded).isPresent();
    }

    @Override
    public boolean performFinish() {
        Preview read = preview.orElseThrow();
        if (!SheetFiles.mayLeave(session)) {
            return false;
        }
        Settings.usedFile(read.files().matrix());
        session.open(read.files(), read.loaded().orElseThrow());
        Stage.DATA.show("design");
        return true;
    }
}
