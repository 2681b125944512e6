package org.genemix.workbench.results;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.PlatformUI;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.core.registry.Catalog;
import org.genemix.export.ResultStore;
import org.genemix.export.report.Report;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.store.ResultFolder;
import org.genemix.workbench.data.SheetFiles;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Exports;
import org.genemix.workbench.kit.FolderRule;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Results;
import org.genemix.workbench.session.Session;
import org.genemix.workbench.session.Stage;

/** Saving and closing a result, and going back to its settings. */
public record ResultCommands(Session session) {
    private static final Option<String> FOLDER =
            Option.file("out", "A new folder, for the tables, the figures and the report.");

    /** False if the user cancels, or it fails. */
    public boolean save(OpenResult openResult) {
        Optional<Path> target = new OptionsDialog(
                        "Save Result",
                        "A result is a folder that holds all that is needed to show or repeat the analysis. Later names and analyses are saved in it as you make them.",
                        "Save",
                        List.of(FOLDER),
                        Entries.none()
                                .with(
                                        FOLDER,
                                        Settings.freePath(openResult.name(), "").toString()))
                .askForOutput(FOLDER)
                .map(given -> Path.of(given.get(FOLDER)).normalize());
        if (target.isEmpty()) {
            return false;
        }
        try {
            if (target.get().startsWith(session.workspace().unsaved())
                    || (target.get().startsWith(openResult.folder())
                            && !target.get().equals(openResult.folder()))) {
                throw new InputException(
                        "Choose a place outside " + openResult.folder().getParent() + ".");
            }
            var rule = new FolderRule(openResult.folder());
            Catalog catalog = session.catalog();
            Guard guard = Exports.guard();
            boolean isSamePlace = Folders.real(target.get()).equals(Folders.real(openResult.folder()));
            // The caller may be about to close the window, so this waits.
            PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> {
                monitor.beginTask("Saving " + openResult.name(), IProgressMonitor.UNKNOWN);
                Job.getJobManager().wakeUp(rule);
                Job.getJobManager().join(rule, monitor);
                if (!isSamePlace) {
                    ResultStore.copy(catalog, openResult.folder(), guard.reserve(target.get(), ResultFolder.KIND));
                }
            });
            session.results().saved(openResult, isSamePlace ? openResult.folder() : target.get());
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
    public boolean close(OpenResult openResult) {
        int answer = session.results().isUnsaved(openResult)
                ? Dialogs.ask("The result " + openResult.name() + " is not saved.", "Save…", "Discard", "Cancel")
                : 1;
        if (answer == 1) {
            session.results().close(openResult);
        } else if (answer == 0 && save(openResult)) {
            session.results().all().stream()
                    .filter(saved -> saved.genes().equals(openResult.genes()))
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

    /** Goes back to the data and settings of a result, with these changes to the steps and to the family's options. */
    public void changeSettings(OpenResult openResult, Entries steps, Entries family) {
        if (openResult.isCombined()) {
            Dialogs.inform(
                    "This result combines several others. Change those, and combine them again with 'genemix combine'.");
            return;
        }
        String model = openResult.result().family().id();
        if (!session.catalog().hasModel(model)
                && Dialogs.ask(
                                "The model '" + model
                                        + "' that made this result is not installed, so its options cannot be restored. Open the data, to fit them with another model?",
                                "Cancel",
                                "Open the Data")
                        != 1) {
            return;
        }
        if (SheetFiles.mayLeave(session)) {
            session.restore(openResult, experiment -> {
                if (!steps.given().isEmpty()) {
                    experiment.add(steps);
                }
                experiment.choice().enter(openResult.result().family().id(), Entries.none(), family);
                (family.given().isEmpty() ? Stage.DATA : Stage.MODELS).show();
            });
        }
    }

    /** Opens the report in the desktop's browser. A result that has none gets one among the temporary files. */
    public void report(FilteredResult filtered) {
        OpenResult openResult = filtered.openResult();
        Task.startIn(
                openResult.folder(),
                "Writing the report",
                task -> {
                    try {
                        Path folder = openResult.folder();
                        session.results().savedViews().flush(folder);
                        if (!ResultStore.hasReport(folder)) {
                            folder = Files.createTempDirectory("genemix-report");
                            Report.write(filtered.presented(), folder);
                        }
                        return folder.resolve(Report.FILE);
                    } catch (IOException fault) {
                        throw Folders.unwritable(openResult.folder(), fault);
                    }
                },
                file -> {
                    if (!Program.launch(file.toString())) {
                        Dialogs.inform("No browser could be started. The report is " + file + ".");
                    }
                });
    }
}
