package org.genemix.workbench.results;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.result.GeneResult;
import org.genemix.result.ResultTables;
import org.genemix.workbench.kit.Gallery;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** The family's own figures and tables, and those of later analyses. A table of genes or clusters is linked to the selection. */
public final class FindingsView extends ResultPart {
    /** Those that have views of their own come last. */
    private static final Set<String> STANDARD = Set.of("criterion", "profiles", "heatmap", "overlap");

    private Consumer<String> chooser = name -> {};
    /** For each row of the table that is shown, its gene and its cluster; −1 where it has none. */
    private int[] genes = {};

    private int[] clusters = {};

    /** What to show once the figures and tables are gathered. */
    private String wanted = "";

    @Override
    protected Viewer create(Composite body) {
        Gallery gallery = Widgets.filling(new Gallery(body));
        TablePane pane = gallery.tablePane();
        LatestOnlyRunner linking = LatestOnlyRunner.of(pane);
        LatestOnlyRunner gathering = LatestOnlyRunner.of(gallery);
        chooser = name -> {
            wanted = gathering.isBusy() ? name : "";
            gallery.choose(name);
        };
        gallery.onTable(table -> link(table, pane, linking));
        pane.canvas()
                .picking()
                .listen(
                        body,
                        () -> select(selection -> lead(selection, pane.canvas().picked())));
        return new Viewer() {
            private List<?> listed = List.of();

            @Override
            public void show(FilteredResult filtered) {
                List<?> source = List.of(
                        filtered.openResult().genes(),
                        filtered.view().cuts(),
                        filtered.view().colours());
                if (!source.equals(listed)) {
                    listed = source;
                    gathering.compute(
                            () -> Map.entry(
                                    filtered.presented().figures(),
                                    filtered.presented().result()),
                            all -> {
                                gallery.show(
                                        all.getKey().stream()
                                                .sorted(Comparator.comparing(
                                                        figure -> STANDARD.contains(figure.name())))
                                                .toList(),
                                        Stream.concat(
                                                        all.getValue().tables().stream(),
                                                        Stream.of(ResultTables.candidates(all.getValue())))
                                                .toList());
                                if (!wanted.isEmpty()) {
                                    gallery.choose(wanted);
                                }
                                wanted = "";
                            });
                }
            }

            @Override
            public void mark(Selection selection) {
                follow(pane, selection);
            }

            @Override
            public void clear() {
                listed = List.of();
                gathering.forget();
                linking.forget();
                gallery.show(List.of(), List.of());
            }
        };
    }

    /** Shows the figure or table of this name. */
    public void choose(String name) {
        chooser.accept(name);
    }

    private void follow(TablePane pane, Selection selection) {
        Picked picked = selection.picked();
        if (!pane.canvas().isFocusControl()) {
            pane.mark(Picked.of(IntStream.range(0, genes.length)
                    .filter(row -> genes[row] >= 0
                            ? picked.rows().get(genes[row])
                            : clusters[row] >= 0 && selection.wholeClusters().get(clusters[row]))));
        }
    }

    private Selection lead(Selection selection, Picked rows) {
        if (rows.lead() < 0 || rows.rows().length() > genes.length) {
            return selection;
        }
        if (genes[rows.lead()] >= 0) {
            return Selection.ofGenes(selection.filtered(), new Picked(linked(rows, genes), genes[rows.lead()]));
        }
        return clusters[rows.lead()] < 0
                ? selection
                : Selection.ofClusters(selection.filtered(), linked(rows, clusters));
    }

    private static BitSet linked(Picked rows, int[] links) {
        return Picked.of(rows.rows().stream().map(row -> links[row]).filter(link -> link >= 0))
                .rows();
    }

    /** Names may repeat, so each is matched to the next analysed gene that has it. */
    private static int[] genesOf(Table table, OpenResult openResult) {
        var places = new HashMap<String, Deque<Integer>>();
        List<GeneResult> all = has(table, "gene") ? openResult.result().genes() : List.of();
        IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparing(gene -> !all.get(gene).isAnalysed()))
                .forEach(gene -> places.computeIfAbsent(all.get(gene).gene(), name -> new ArrayDeque<>(1))
                        .add(gene));
        return lookUp(
                table,
                "gene",
                name -> Optional.ofNullable(places.get(name))
                        .map(left -> left.size() > 1 ? left.pop() : left.element())
                        .orElse(-1));
    }

    private static boolean has(Table table, String column) {
        return table.columns().stream().anyMatch(own -> own.name().equals(column));
    }

    private static int[] lookUp(Table table, String name, ToIntFunction<String> place) {
        Optional<Table.Column> column =
                table.columns().stream().filter(own -> own.name().equals(name)).findFirst();
        return IntStream.range(0, table.rows())
                .map(row -> column.map(own -> place.applyAsInt(Cells.brief(own, row)))
                        .orElse(-1))
                .toArray();
    }

    private void link(Table table, TablePane pane, LatestOnlyRunner linking) {
        results()
                .current()
                .map(Selection::filtered)
                .ifPresentOrElse(
                        filtered -> linking.compute(
                                () -> List.of(
                                        genesOf(table, filtered.openResult()),
                                        lookUp(
                                                table,
                                                "cluster",
                                                name -> filtered.openResult()
                                                        .clusterNumbers()
                                                        .getOrDefault(name, -1))),
                                links -> {
                                    genes = links.get(0);
                                    clusters = links.get(1);
                                    pane.show(
                                            filtered.result().family().titled(table),
                                            IntStream.range(0, table.rows()).toArray(),
                                            row -> filtered.colourOf(links.get(1)[row]));
                                    results().current().ifPresent(selection -> follow(pane, selection));
                                }),
                        pane::clear);
    }
}
