package org.genemix.workbench.kit;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.genemix.core.Workers;

/** Work that the user asked for, as an Eclipse job with progress and a cancel. All the workbench's jobs are of this family. */
public final class Task extends Job {
    private final Display display = Display.getCurrent();
    private final Workers workers = new Workers(Settings.threads(), this::doing);
    private final Function<Task, Runnable> body;
    private volatile IProgressMonitor monitor = new NullProgressMonitor();
    private volatile String activity = "starting";
    private volatile double share;
    private volatile boolean cancelled;

    /** {@code done} and {@code failed} run on the UI thread, and neither does after a cancel. */
    public <T> Task(String title, Function<Task, T> work, Consumer<T> done, Consumer<Throwable> failed) {
        super(title);
        body = task -> LatestOnlyRunner.attempt(() -> work.apply(task), done, failed);
    }

    /** Starts work that shows a dialog with its progress if it takes long, and one with the cause if it fails. */
    public static <T> void start(String title, Function<Task, T> work, Consumer<T> done) {
        forUser(title, work, done).schedule();
    }

    /** The same for work on a folder, which waits for all earlier work there. */
    public static <T> void startIn(Path folder, String title, Function<Task, T> work, Consumer<T> done) {
        Task task = forUser(title, work, done);
        task.setRule(new FolderRule(folder));
        task.schedule();
    }

    private static <T> Task forUser(String title, Function<Task, T> work, Consumer<T> done) {
        var task = new Task(title, work, done, fault -> Dialogs.fault(title + " did not work", fault));
        task.setUser(true);
        return task;
    }

    public Workers workers() {
        return workers;
    }

    public String activity() {
        return activity;
    }

    /** How much of the present activity is done. */
    public double share() {
        return share;
    }

    private void doing(String what) {
        activity = what;
        share = 0;
        monitor.subTask(what);
    }

    public void progressed(int done, int total) {
        share = total == 0 ? 1 : (double) done / total;
        monitor.subTask(activity + ": " + done + " of " + total);
    }

    @Override
    protected IStatus run(IProgressMonitor given) {
        monitor = given;
        given.beginTask(getName(), IProgressMonitor.UNKNOWN);
        try (workers) {
            Runnable outcome = body.apply(this);
            if (cancelled) {
                return Status.CANCEL_STATUS;
            }
            LatestOnlyRunner.later(display, outcome);
            return Status.OK_STATUS;
        }
    }

    @Override
    protected void canceling() {
        cancelled = true;
        workers.cancel();
    }

    @Override
    public boolean belongsTo(Object family) {
        return Task.class.equals(family) || family.equals(getRule());
    }
}
