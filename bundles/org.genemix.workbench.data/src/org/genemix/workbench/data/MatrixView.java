package org.genemix.workbench.data;

import java.util.function.Consumer;
import org.eclipse.swt.widgets.Composite;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.DataPart;
import org.genemix.workbench.session.Experiment;

/** The prepared matrix. */
public final class MatrixView extends DataPart {
    @Override
    protected Consumer<Experiment> create(Composite body) {
        TablePane pane = Widgets.filling(new TablePane(body));
        return whenPrepared(prepared -> pane.show(Tables.of(prepared.matrix())));
    }
}
