package org.genemix.workbench.session;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Widget;
import org.genemix.api.GeneSelection;
import org.genemix.workbench.kit.Picked;

/** Publishes the selected genes in the way that any Eclipse view can follow. */
final class SelectionProvider implements ISelectionProvider {
    private final Results results;
    private final List<ISelectionChangedListener> listeners = new CopyOnWriteArrayList<>();

    SelectionProvider(Results results, Widget owner) {
        this.results = results;
        results.changed().listen(owner, () -> {
            var event = new SelectionChangedEvent(this, getSelection());
            listeners.forEach(listener -> SafeRunner.run(() -> listener.selectionChanged(event)));
        });
    }

    @Override
    public ISelection getSelection() {
        return results.current().map(StructuredSelection::new).orElse(StructuredSelection.EMPTY);
    }

    /** Selects the genes of these names in the result that is shown. */
    @Override
    public void setSelection(ISelection selection) {
        if (selection instanceof IStructuredSelection structured
                && structured.getFirstElement() instanceof GeneSelection wanted) {
            Set<String> names = Set.copyOf(wanted.genes());
            results.current()
                    .map(Selection::filtered)
                    .ifPresent(filtered -> results.select(Selection.ofGenes(
                            filtered,
                            Picked.of(Arrays.stream(filtered.listed())
                                    .filter(gene -> names.contains(
                                            filtered.result().genes().get(gene).gene()))))));
        }
    }

    @Override
    public void addSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.remove(listener);
    }
}
