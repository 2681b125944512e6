package org.genemix.workbench.session;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.eclipse.swt.widgets.Composite;
import org.genemix.workbench.kit.Signal;
import org.jspecify.annotations.Nullable;

/** A view of the current result. It publishes the selection, and follows it. */
public abstract class ResultPart extends SessionView {
    /** What a view does when there is something else to show. */
    public interface Viewer {
        /** Another result, or the same with other names or hidden genes. */
        void show(FilteredResult filtered);

        /** Called after {@link #show} too. */
        default void mark(Selection selection) {}

        /** Lets go of a closed result, whose memory is then freed. */
        void clear();
    }

    private @Nullable Selection last;

    protected ResultPart() {
        super("No result is open.", "Open a result…", Command.OPEN_RESULT);
    }

    protected abstract Viewer create(Composite body);

    @Override
    final BooleanSupplier fill(Composite body) {
        Viewer viewer = create(body);
        getSite().setSelectionProvider(new SelectionProvider(results(), body));
        return () -> {
            Selection now = results().current().orElse(null);
            Selection before = last;
            last = now;
            if (now == null) {
                viewer.clear();
                return false;
            }
            if (before == null || !before.filtered().equals(now.filtered())) {
                viewer.show(now.filtered());
            }
            if (!now.equals(before)) {
                viewer.mark(now);
            }
            return true;
        };
    }

    @Override
    final Signal signal() {
        return results().changed();
    }

    protected final Results results() {
        return session().results();
    }

    /** Selects what the function makes of the present selection. */
    protected final void select(UnaryOperator<Selection> change) {
        results().current().map(change).ifPresent(results()::select);
    }
}
