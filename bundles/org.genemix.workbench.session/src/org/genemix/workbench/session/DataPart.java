package org.genemix.workbench.session;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Composite;
import org.genemix.core.advice.Inspection;
import org.genemix.workbench.kit.Signal;
import org.jspecify.annotations.Nullable;

/** A view of the open data. */
public abstract class DataPart extends SessionView {
    protected DataPart() {
        super("No data are open.", "Open data…", Command.OPEN_DATA);
    }

    /** Fills the view, and returns what shows the data in it after any change. */
    protected abstract Consumer<Experiment> create(Composite body);

    @Override
    final BooleanSupplier fill(Composite body) {
        Consumer<Experiment> show = create(body);
        return () -> {
            session().experiment().ifPresent(show);
            return session().experiment().isPresent();
        };
    }

    @Override
    final Signal signal() {
        return session().dataChanged();
    }

    /** What shows each new preparation once. */
    protected static Consumer<Experiment> whenPrepared(Consumer<Experiment.Prepared> show) {
        var last = new AtomicReference<@Nullable Inspection>();
        return experiment -> experiment
                .prepared()
                .filter(prepared -> !prepared.inspection().equals(last.getAndSet(prepared.inspection())))
                .ifPresent(show);
    }

    protected final void withExperiment(Consumer<Experiment> action) {
        session().experiment().ifPresent(action);
    }
}
