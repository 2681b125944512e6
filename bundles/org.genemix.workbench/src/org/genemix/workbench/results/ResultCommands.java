package org.genemix.workbench.results;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.PlatformUI;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.export.Export;
import org.genemix.export.Format;
import org.genemix.export.ResultStore;
import org.genemix.figures.Report;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.io.result.StagedFolder;
import org.genemix.result.ClusterLabels;
import org.genemix.result.Result;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Exports;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Results;
import org.genemix.workbench.session.Selection;
import org.genemix.workbench.session.Session;

/** Saving, closing, renaming and exporting a result. */
public record ResultCommands(Session session) {
    private static final Option<String> FOLDER =
            Option.file("out", "A new folder, for the tables, the figures and the report.");
    private static final Option<String> EXPORTED = Option.file(
            "out",
            Stream.of(Format.values())
                    .map(format -> "." + format.extension() + "  " + format.description())
                    .collect(Collectors.joining("\n", "The name's ending chooses the format.\n", "")));

    /** The clusters that were selected, or else that of the leading gene. */
    public static IntStream clusters(Selection selection) {
        return selection.wholeClusters().isEmpty()
                ? IntStream.of(selection.picked().lead())
                        .filter(gene -> gene >= 0)
                        .map(selection.shown().content()::clusterOf)
                        .filter(cluster -> cluster >= 0)
                : selection.wholeClusters().stream();
    }

    /** False if the user cancels, or it fails. */
    public boolean save(OpenResult content) {
        Optional<Path> target = new OptionsDialog(
                        "Save Result",
                        "A result is a folder that holds all that is needed to show or repeat the analysis. Later names and analyses are saved in it as you make them.",
                        "Save",
                        List.of(FOLDER),
                        Entries.none()
                                .with(
                                        FOLDER,
                                        Settings.freePath(content.name(), "").toString()))
                .askForOutput(FOLDER)
                .map(given -> Path.of(given.get(FOLDER)).normalize());
        if (target.isEmpty()) {
            return false;
        }
        try {
            if (target.get().startsWith(session.workspace().unsaved())
                    || (target.get().startsWith(content.folder())
                            && !target.get().equals(content.folder()))) {
                throw new InputException(
                        "Choose a place outside " + content.folder().getParent() + ".");
            }
            // The caller may be about to close the window, so this waits.
            PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> {
                monitor.beginTask("Saving " + content.name(), IProgressMonitor.UNKNOWN);
                Results.write(content, target.get());
            });
            session.results().saved(content, target.get());
            Dialogs.status("Saved in " + target.get());
            return true;
        } catch (InvocationTargetException | InterruptedException | InputException fault) {
            Dialogs.fault(
                    "The result was not saved",
                    fault instanceof InvocationTargetException wrapped ? wrapped.getTargetException() : fault);
            return false;
        }
    }

    /** Asks first if it is unsaved; false if it stays open. */
    public boolean close(OpenResult content) {
        int answer = session.results().isUnsaved(content)
                ? Dialogs.ask("The result " + content.name() + " is not saved.", "Save…", "Discard", "Cancel")
                : 1;
        if (answer == 1) {
            session.results().close(content);
        } else if (answer == 0 && save(content)) {
            session.results().all().stream()
                    .filter(saved -> saved.genes().equals(content.genes()))
                    .forEach(session.results()::close);
        } else {
            return false;
        }
        return true;
    }

    /** Asks first, and only once if the user will keep none; false if any stays open. */
    public boolean closeUnsaved() {
        Results results = session.results();
        List<OpenResult> unsaved =
                results.all().stream().filter(results::isUnsaved).toList();
        int answer = unsaved.size() < 2
                ? 0
                : Dialogs.ask(
                        unsaved.size() + " results are not saved: "
                                + Names.list(
                                        unsaved.stream().map(OpenResult::name).toList()) + ".",
                        "Review Each…",
                        "Discard All",
                        "Cancel");
        if (answer == 1) {
            unsaved.forEach(results::close);
        }
        return answer == 1 || (answer == 0 && unsaved.stream().allMatch(this::close));
    }

    public void closeAll() {
        if (closeUnsaved()) {
            session.results().all().forEach(session.results()::close);
        }
    }

    public void rename(Selection selection) {
        OpenResult content = selection.shown().content();
        Result stored = content.stored().result();
        int number = clusters(selection).findFirst().orElseThrow();
        String cluster = stored.clusters().get(number);
        var dialog = new InputDialog(
                Dialogs.shell(),
                "Rename Cluster",
                Widgets.plain("A name for cluster " + cluster + ", for every view, figure and export:"),
                content.result().clusters().get(number),
                name -> {
                    try {
                        ClusterLabels.rename(stored, cluster, name);
                        return null;
                    } catch (InputException refused) {
                        return refused.getMessage();
                    }
                });
        if (dialog.open() == Window.OK) {
            String name = dialog.getValue();
            session.results()
                    .change(
                            selection.shown(),
                            "Renaming",
                            task -> ResultStore.change(
                                    content.folder(), stored, result -> ClusterLabels.rename(result, cluster, name)),
                            result -> {});
        }
    }

    public void exportGenes(Selection selection) {
        FilteredResult shown = selection.shown();
        BitSet picked = selection.picked().rows();
        int[] genes = picked.isEmpty()
                ? shown.clustered()
                : Arrays.stream(shown.listed()).filter(picked::get).toArray();
        String clusters = Names.list(selection.wholeClusters().stream()
                .mapToObj(shown.result().clusters()::get)
                .toList());
        boolean whole = !selection.wholeClusters().isEmpty();
        Exports.table(
                shown.content().genes().selectRows(genes),
                (picked.isEmpty()
                                ? "Nothing is selected, so these are all "
                                : whole ? "Cluster " + clusters + ": " : "The selection: ")
                        + Names.count(genes.length, "gene")
                        + (shown.least() > 0 ? " with a probability of at least " + Decimals.brief(shown.least()) : "")
                        + ".",
                whole ? "cluster-" + clusters : "genes");
    }

    public void export(OpenResult content) {
        Catalog catalog = session.catalog();
        new OptionsDialog(
                        "Export Result",
                        "The whole result, for another program or for a paper.",
                        "Export",
                        List.of(EXPORTED),
                        Entries.none()
                                .with(
                                        EXPORTED,
                                        Settings.freePath(content.name(), ".xlsx")
                                                .toString()))
                .askForOutput(EXPORTED)
                .ifPresent(given -> Exports.write(Path.of(given.get(EXPORTED)), (out, warned) -> {
                    Format format = Format.ofFile(out)
                            .orElseThrow(() -> new InputException(
                                    "The file's name must end in one of the formats, such as .xlsx."));
                    // An image holds one figure, so all of them need a folder.
                    Path place = format == Format.PNG || format == Format.SVG
                            ? Settings.free(
                                    out.resolveSibling(""),
                                    String.valueOf(out.getFileName()).replace('.', '-'),
                                    "")
                            : out;
                    new Export(
                                    catalog,
                                    content.stored(),
                                    Options.defaults()
                                            .with(Export.FORMAT, format.extension())
                                            .with(Export.SAFE_NAMES, "true"),
                                    true,
                                    warned)
                            .to(place);
                    if (!place.equals(out)) {
                        warned.accept("There are several figures, so they are in the folder " + place + ".");
                    }
                }));
    }

    /** Opens the report in the desktop's browser. A result that has none gets one among the temporary files. */
    public void report(OpenResult content) {
        Task.start(
                "Writing the report",
                task -> {
                    try {
                        Path folder = content.folder();
                        if (!ResultStore.hasReport(folder)) {
                            folder = Files.createTempDirectory("genemix-report");
                            Result stored = content.stored().result();
                            Report.write(stored.with(stored.tables(), content.figures(), stored.notes()), folder);
                        }
                        return folder.resolve(Report.FILE);
                    } catch (IOException fault) {
                        throw StagedFolder.unwritable(content.folder(), fault);
                    }
                },
                file -> {
                    if (!Program.launch(file.toString())) {
                        Dialogs.inform("No browser could be started. The report is " + file + ".");
                    }
                });
    }
}
