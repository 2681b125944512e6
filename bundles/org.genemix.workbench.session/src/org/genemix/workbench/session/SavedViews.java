package org.genemix.workbench.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.genemix.api.InputException;
import org.genemix.export.ResultStore;
import org.genemix.result.View;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.FolderRule;

/** Writes a result's view into its folder, once the user has stopped changing it. */
public final class SavedViews {
    private static final long PAUSE_MILLIS = 800;

    private final Map<Path, Runnable> unwritten = new ConcurrentHashMap<>();

    void save(OpenResult openResult, View view) {
        Path folder = openResult.folder();
        Display display = Display.getCurrent();
        Job.getJobManager().cancel(List.of(this, folder));
        unwritten.put(
                folder,
                () -> ResultStore.change(
                        folder, openResult.stored(), now -> now.with(now.notes().with(view))));
        var job = new Job("Saving the view") {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                try {
                    flush(folder);
                } catch (InputException fault) {
                    if (Files.exists(folder) && !display.isDisposed()) {
                        display.asyncExec(() -> Dialogs.status(
                                "The cuts and the figure's choices are not saved. " + Dialogs.describe(fault)));
                    }
                }
                return Status.OK_STATUS;
            }

            @Override
            public boolean belongsTo(Object family) {
                return List.of(SavedViews.this, List.of(SavedViews.this, folder), getRule())
                        .contains(family);
            }
        };
        job.setSystem(true);
        job.setRule(new FolderRule(folder));
        job.schedule(PAUSE_MILLIS);
    }

    /** Writes it now. Not for the window's thread. */
    public void flush(Path folder) {
        Optional.ofNullable(unwritten.remove(folder)).ifPresent(Runnable::run);
    }

    void forget(Path folder) {
        unwritten.remove(folder);
    }

    /** Returns when all are written. */
    public void await() {
        Job.getJobManager().wakeUp(this);
        try {
            Job.getJobManager().join(this, null);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
