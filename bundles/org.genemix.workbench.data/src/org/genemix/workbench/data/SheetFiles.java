package org.genemix.workbench.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.result.TextTable;
import org.genemix.store.ResultFolder;
import org.genemix.store.Tsv;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.Session;

/** Loads and saves the sample sheet of the open data. */
public final class SheetFiles {
    private static final Option<String> OUT = Option.file("out", "A tab-separated file.");

    private SheetFiles() {}

    static void load(Session session, Experiment experiment) {
        if (mayLeave(session)) {
            Dialogs.file(SWT.OPEN, "Load a Sample Sheet", "").ifPresent(experiment::loadSheet);
        }
    }

    /** False if the user cancels. */
    static boolean save(Experiment experiment) {
        Optional<Path> out = new OptionsDialog(
                        "Save Sample Sheet",
                        "The sheet as it is now, for this workbench or the command line.",
                        "Save",
                        List.of(OUT),
                        Entries.none()
                                .with(OUT, Settings.freePath("samples", ".tsv").toString()))
                .askForOutput(OUT)
                .map(given -> Path.of(given.get(OUT)));
        try {
            out.ifPresent(file -> {
                // Saving the sheet over its own file is what the user asks for here.
                ResultFolder.guard(List.of(experiment.files().matrix()), true)
                        .write(file, staging -> Tsv.write(staging, TextTable.of(experiment.sheet())));
                experiment.adopt(experiment.sheet(), file);
                Dialogs.status("Wrote " + file);
            });
            return out.isPresent();
        } catch (InputException fault) {
            Dialogs.fault("The sheet was not saved", fault);
            return false;
        }
    }

    /** Asks about an edited sheet that is in no file of the user's. */
    public static boolean mayLeave(Session session) {
        return session.experiment()
                .filter(Experiment::hasUnsavedSheet)
                .map(experiment -> switch (Dialogs.ask(
                        "You have edited the sample sheet of "
                                + experiment.files().name() + ". Save it to a file?",
                        "Save…",
                        "Don't Save",
                        "Cancel")) {
                    case 0 -> save(experiment);
                    case 1 -> true;
                    default -> false;
                })
                .orElse(true);
    }
}
