package org.genemix.workbench.results;

import org.eclipse.swt.widgets.Composite;
import org.genemix.workbench.kit.Exports;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** Every gene with its cluster and probability. */
public final class GenesView extends ResultPart {
    private Runnable searcher = () -> {};

    @Override
    protected Viewer create(Composite body) {
        TablePane pane = Widgets.filling(new TablePane(body));
        TableCanvas canvas = pane.canvas();
        searcher = pane::startSearch;
        Widgets.menuItem(canvas, "Copy Gene Names", () -> Exports.copyNames(canvas.chosen()));
        Widgets.menuItem(canvas, "Similar Genes…", Command.SIMILAR::run);
        Widgets.menuItem(canvas, "Locate a List of Genes…", Command.LOCATE::run);
        canvas.picking()
                .listen(body, () -> select(selection -> Selection.ofGenes(selection.filtered(), canvas.picked())));
        return new Viewer() {
            @Override
            public void show(FilteredResult filtered) {
                pane.show(
                        filtered.openResult().genes(),
                        filtered.listed(),
                        gene -> filtered.colourOf(filtered.openResult().clusterOf(gene)));
            }

            @Override
            public void mark(Selection selection) {
                pane.mark(selection.picked());
            }

            @Override
            public void clear() {
                pane.clear();
            }
        };
    }

    public void startSearch() {
        searcher.run();
    }
}
