package org.genemix.workbench.results;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.genemix.analysis.Resizing;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** The tree of clusters and subclusters. Selecting a row selects its genes. */
public final class ClustersView extends ResultPart {
    private static final int PROFILE_COLUMN = 2;

    /** A click this near the left edge is on a cluster's arrow. */
    private static final int ARROW_WIDTH = 40;

    private final Set<Integer> expanded = new HashSet<>();
    private ClusterTree tree = new ClusterTree(List.of());

    @Override
    protected Viewer create(Composite body) {
        TablePane pane = Widgets.filling(new TablePane(body)).withoutSearch();
        TableCanvas canvas = pane.canvas();
        LatestOnlyRunner growing = LatestOnlyRunner.of(pane);
        Composite buttons = Widgets.grid(body, 3, 4);
        Button rename = Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "Rename…", Command.RENAME::run));
        Button merge = Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "Merge", Command.MERGE::run));
        Button split = Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "Split", Command.SPLIT::run));
        Button fewer = Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "Fewer", Command.FEWER::run));
        Button more = Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "More", Command.MORE::run));
        Button pair = Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "Side by Side", Command.SIDE_BY_SIDE::run));
        fewer.setToolTipText("Divide the genes into one cluster fewer");
        more.setToolTipText("Divide the genes into one cluster more");
        pair.setToolTipText("Compare two clusters that are selected with Ctrl");
        merge.setToolTipText("Make one cluster of those selected with Ctrl. Edit > Undo takes it back.");
        split.setToolTipText("Make a cluster of each subcluster, or take a merged cluster apart");
        listen(body, pane);
        return new Viewer() {
            private List<String> names = List.of();

            @Override
            public void show(FilteredResult filtered) {
                if (!names.equals(filtered.openResult().ownNames())) {
                    // Its rows would be taken for clusters of the other numbering.
                    clear();
                }
                names = filtered.openResult().ownNames();
                fewer.setEnabled(Resizing.isPossible(session().catalog(), filtered.result(), -1));
                more.setEnabled(Resizing.isPossible(session().catalog(), filtered.result(), 1));
                growing.compute(() -> ClusterTree.of(filtered), grown -> {
                    tree = grown;
                    list(pane);
                    results().current().ifPresent(this::mark);
                });
            }

            @Override
            public void mark(Selection selection) {
                BitSet marked = Picked.of(selection.markedClusters()).rows();
                if (!chosen(selection.filtered(), canvas.picked())
                        .picked()
                        .rows()
                        .equals(selection.picked().rows())) {
                    pane.mark(Picked.of(IntStream.range(0, tree.rows().size())
                            .filter(at -> tree.rows().get(at).isCluster()
                                    && marked.get(tree.rows().get(at).cluster()))));
                }
                rename.setEnabled(marked.cardinality() == 1);
                merge.setEnabled(marked.cardinality() > 1);
                pair.setEnabled(ClusterEdits.isPair(selection));
                split.setEnabled(ClusterEdits.canSplit(selection));
            }

            @Override
            public void clear() {
                growing.forget();
                expanded.clear();
                tree = new ClusterTree(List.of());
                pane.clear();
            }
        };
    }

    private void list(TablePane pane) {
        ClusterTree listed = tree;
        pane.show(
                listed.table(Set.copyOf(expanded)),
                listed.visible(expanded),
                at -> listed.rows().get(at).isCluster() ? listed.rows().get(at).colour() : -1);
    }

    private void toggle(TablePane pane, boolean wanted) {
        Picked picked = pane.canvas().picked();
        if (wanted && picked.lead() >= 0 && tree.rows().get(picked.lead()).hasParts()) {
            int cluster = tree.rows().get(picked.lead()).cluster();
            if (!expanded.add(cluster)) {
                expanded.remove(cluster);
            }
            list(pane);
            pane.mark(picked);
        }
    }

    private Selection chosen(FilteredResult filtered, Picked picked) {
        List<ClusterTree.Row> rows = picked.rows().stream()
                .filter(at -> at < tree.rows().size())
                .mapToObj(tree.rows()::get)
                .toList();
        return rows.stream().allMatch(ClusterTree.Row::isCluster)
                ? Selection.ofClusters(
                        filtered,
                        Picked.of(rows.stream().mapToInt(ClusterTree.Row::cluster))
                                .rows())
                : Selection.ofGenes(
                        filtered,
                        Picked.of(rows.stream()
                                .flatMap(row -> row.genes().stream())
                                .mapToInt(Integer::intValue)));
    }

    private void listen(Composite body, TablePane pane) {
        TableCanvas canvas = pane.canvas();
        Widgets.menuItem(canvas, "Rename Cluster…", Command.RENAME::run);
        Widgets.menuItem(canvas, "Export Gene List…", Command.EXPORT_GENES::run);
        canvas.draw(PROFILE_COLUMN, (gc, row, cell) -> {
            if (row < tree.rows().size()) {
                tree.paint(gc, row, cell);
            }
        });
        canvas.addListener(
                SWT.MouseDown,
                event -> toggle(
                        pane, event.button == 1 && event.x < ARROW_WIDTH && event.y > canvas.middle(-1, 0).y * 2));
        canvas.addListener(SWT.KeyDown, event -> toggle(pane, event.character == ' '));
        canvas.addListener(SWT.MouseDoubleClick, event -> {
            if (event.x >= ARROW_WIDTH) {
                Command.RENAME.run();
            }
        });
        canvas.picking().listen(body, () -> select(selection -> chosen(selection.filtered(), canvas.picked())));
    }
}
