package org.genemix.workbench.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.commands.operations.AbstractOperation;
import org.eclipse.core.commands.operations.DefaultOperationHistory;
import org.eclipse.core.commands.operations.IOperationHistory;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.commands.operations.UndoContext;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.PlatformObject;
import org.eclipse.core.runtime.Status;
import org.genemix.core.stored.EditedResult;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;

/** The names, merges and splits of one result, to be undone and redone. An edit moves in the history only once it is stored. */
final class EditHistory {
    private static final int MOST_EDITS = 200;

    private final IOperationHistory history = new DefaultOperationHistory();
    private final IUndoContext context = new UndoContext();

    /** Where an edit is stored, and the result after it. */
    static final class Store extends PlatformObject {
        private final EditedResult shown;
        private final Function<UnaryOperator<Result>, Result> change;
        private Result result;

        Store(EditedResult shown, Function<UnaryOperator<Result>, Result> change) {
            this.shown = shown;
            this.change = change;
            result = shown.stored().result();
        }
    }

    private record State(Regrouping regrouping, Map<String, String> labels) {
        State(Result result) {
            this(Regrouping.of(result), result.notes().labels());
        }
    }

    private static final class Edit extends AbstractOperation {
        private final UnaryOperator<Result> edit;

        /** Before it and after it. */
        private final List<State> states = new ArrayList<>();

        Edit(UnaryOperator<Result> edit) {
            super("Edit the clusters");
            this.edit = edit;
        }

        private static IStatus store(IAdaptable place, UnaryOperator<Result> change) {
            var store = (Store) place;
            store.result = store.change.apply(change);
            return Status.OK_STATUS;
        }

        @Override
        public IStatus execute(IProgressMonitor monitor, IAdaptable place) {
            return store(place, now -> {
                Result edited = edit.apply(now);
                states.addAll(List.of(new State(now), new State(edited)));
                return edited;
            });
        }

        /** What was added to the result since then stays. */
        private static IStatus restore(IAdaptable place, State state) {
            return store(
                    place,
                    now -> ((Store) place)
                            .shown
                            .with(now.with(now.notes().withLabels(state.labels())))
                            .edited(state.regrouping()));
        }

        @Override
        public IStatus undo(IProgressMonitor monitor, IAdaptable place) {
            return restore(place, states.get(0));
        }

        @Override
        public IStatus redo(IProgressMonitor monitor, IAdaptable place) {
            return restore(place, states.get(1));
        }
    }

    private interface Step {
        void run() throws ExecutionException;
    }

    EditHistory() {
        history.setLimit(context, MOST_EDITS);
    }

    private static Result run(Store store, Step step) {
        try {
            step.run();
            return store.result;
        } catch (ExecutionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(wrapped);
        }
    }

    Result execute(Store store, UnaryOperator<Result> edit) {
        var operation = new Edit(edit);
        operation.addContext(context);
        return run(store, () -> history.execute(operation, new NullProgressMonitor(), store));
    }

    Result undo(Store store) {
        return run(store, () -> history.undo(context, new NullProgressMonitor(), store));
    }

    Result redo(Store store) {
        return run(store, () -> history.redo(context, new NullProgressMonitor(), store));
    }

    boolean canUndo() {
        return history.canUndo(context);
    }

    boolean canRedo() {
        return history.canRedo(context);
    }
}
