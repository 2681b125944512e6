package org.genemix.tests.ui;

import java.util.Set;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.part.ViewPart;
import org.genemix.api.GeneSelection;

/** A third party's view. It knows only Eclipse and the public API. */
public class FollowerView extends ViewPart {
    @Override
    public void createPartControl(Composite parent) {
        var label = new Label(parent, SWT.NONE);
        ISelectionListener listener = (part, selection) -> {
            if (selection instanceof IStructuredSelection structured
                    && structured.getFirstElement() instanceof GeneSelection genes) {
                label.setText("following " + genes.genes().size() + " in " + Set.copyOf(genes.clusters()));
            }
        };
        getSite().getPage().addSelectionListener(listener);
        label.addListener(SWT.Dispose, event -> getSite().getPage().removeSelectionListener(listener));
    }

    @Override
    public void setFocus() {}
}
