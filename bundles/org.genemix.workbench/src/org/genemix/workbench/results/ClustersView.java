package org.genemix.workbench.results;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.output.Table;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** The clusters with their sizes. Selecting one selects its genes. */
public final class ClustersView extends ResultPart {
    private List<Integer> clusters = List.of();

    @Override
    protected Viewer create(Composite body) {
        TablePane pane = Widgets.filling(new TablePane(body)).withoutSearch();
        TableCanvas canvas = pane.canvas();
        Composite buttons = Widgets.grid(body, 2, 4);
        Button rename = Widgets.button(buttons, SWT.PUSH, "Rename…", Command.RENAME::run);
        // A gene's cluster is marked here too, and what this view exports is what it marks.
        Runnable export = () -> results()
                .current()
                .ifPresent(selection -> new ResultCommands(session())
                        .exportGenes(Selection.ofClusters(
                                selection.shown(),
                                Picked.of(ResultCommands.clusters(selection)).rows())));
        Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "Export Gene List…", export));
        Widgets.menuItem(canvas, "Rename Cluster…", Command.RENAME::run);
        Widgets.menuItem(canvas, "Export Gene List…", export);
        canvas.addListener(SWT.MouseDoubleClick, event -> Command.RENAME.run());
        canvas.picking()
                .listen(
                        body,
                        () -> select(selection -> Selection.ofClusters(
                                selection.shown(),
                                Picked.of(canvas.picked().rows().stream().map(clusters::get))
                                        .rows())));
        return new Viewer() {
            @Override
            public void show(FilteredResult shown) {
                List<String> names = shown.result().clusters();
                Map<Integer, List<Integer>> members = shown.clusters().members();
                List<Integer> listed = List.copyOf(members.keySet());
                clusters = listed;
                pane.show(
                        Table.of("clusters", "Clusters", listed.size())
                                .numbers(
                                        "genes",
                                        row -> members.getOrDefault(listed.get(row), List.of())
                                                .size())
                                .texts("cluster", row -> names.get(listed.get(row))),
                        IntStream.range(0, listed.size()).toArray(),
                        listed::get);
            }

            @Override
            public void mark(Selection selection) {
                Picked rows = Picked.of(ResultCommands.clusters(selection)
                        .map(cluster -> Collections.binarySearch(clusters, cluster))
                        .filter(row -> row >= 0));
                if (!rows.rows().equals(canvas.picked().rows())) {
                    pane.mark(rows);
                }
                rename.setEnabled(rows.rows().cardinality() == 1);
            }

            @Override
            public void clear() {
                pane.clear();
            }
        };
    }
}
