package org.genemix.workbench.kit;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/** Computes off the UI thread, one thing at a time. Of the requests that wait, only the newest is kept. */
public final class LatestOnlyRunner {
    private final Display display = Display.getCurrent();
    private final BooleanSupplier wanted;
    private final boolean deliversOvertaken;
    private boolean running;
    private long requests;
    private @Nullable Runnable waiting;

    private LatestOnlyRunner(BooleanSupplier wanted, boolean deliversOvertaken) {
        this.wanted = wanted;
        this.deliversOvertaken = deliversOvertaken;
    }

    public LatestOnlyRunner() {
        this(() -> true, false);
    }

    /** Delivers nothing once the owner is gone. */
    public static LatestOnlyRunner of(Widget owner) {
        return new LatestOnlyRunner(() -> !owner.isDisposed(), false);
    }

    /** Also delivers an answer that a newer request has overtaken, as the frames of a scroll should be. */
    public static LatestOnlyRunner frames(Widget owner) {
        return new LatestOnlyRunner(() -> !owner.isDisposed(), true);
    }

    public <T> void compute(Supplier<T> work, Consumer<T> done) {
        compute(work, done, fault -> Dialogs.fault("This could not be shown", fault));
    }

    public <T> void compute(Supplier<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        long request = ++requests;
        waiting = () -> {
            Runnable outcome = attempt(work, done, failed);
            later(display, () -> {
                running = false;
                startNext();
                if (wanted.getAsBoolean() && (deliversOvertaken || request == requests)) {
                    outcome.run();
                }
            });
        };
        startNext();
    }

    /** Drops what is running or waiting. */
    public void forget() {
        requests++;
        waiting = null;
    }

    public boolean isBusy() {
        return running;
    }

    /** Does the work now, and returns what is to be done with its outcome. */
    static <T> Runnable attempt(Supplier<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        try {
            T answer = work.get();
            return () -> done.accept(answer);
        } catch (RuntimeException | LinkageError | VirtualMachineError fault) {
            return () -> failed.accept(fault);
        }
    }

    static void later(Display display, Runnable action) {
        if (!display.isDisposed()) {
            display.asyncExec(action);
        }
    }

    private void startNext() {
        Runnable next = waiting;
        if (running || next == null) {
            return;
        }
        running = true;
        waiting = null;
        var job = new Job("Updating") {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                next.run();
                return Status.OK_STATUS;
            }

            @Override
            public boolean belongsTo(Object family) {
                return Task.class.equals(family);
            }
        };
        job.setSystem(true);
        job.setPriority(Job.INTERACTIVE);
        job.schedule();
    }
}
