package org.genemix.workbench.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.genemix.api.SetAside;
import org.genemix.api.output.Table;
import org.genemix.result.Result;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;

/** The rows of the tree: each cluster with its subclusters, and then the genes that were set aside. */
record ClusterTree(List<Row> rows) {
    /** Beyond this many clusters the small profiles would hold up the window. */
    private static final int MOST_PROFILES = 200;

    private static final double LEAST_SPAN = 0.5;

    /**
     * @param cluster −1 for genes that were set aside
     * @param profile empty where none is drawn
     */
    record Row(
            String name,
            int cluster,
            int colour,
            boolean isPart,
            boolean hasParts,
            List<Integer> genes,
            List<Double> profile,
            String hubs,
            String sets) {
        boolean isCluster() {
            return cluster >= 0 && !isPart;
        }
    }

    /** Not for the window's thread. */
    static ClusterTree of(FilteredResult filtered) {
        Result result = filtered.result();
        Map<String, List<String>> leading = result.leadingSets();
        Function<List<Integer>, List<Double>> profile = genes -> result.family().isCohort()
                        || filtered.clusters().members().size() > MOST_PROFILES
                ? List.of()
                : Arrays.stream(filtered.clusters().meanOf(genes)).boxed().toList();
        var rows = new ArrayList<Row>();
        filtered.clusters().members().forEach((cluster, genes) -> {
            String name = result.clusters().get(cluster);
            Map<String, List<Integer>> parts =
                    filtered.subclustersOf(cluster).size() > 1 ? filtered.subclustersOf(cluster) : Map.of();
            rows.add(new Row(
                    result.family().titleOf(name),
                    cluster,
                    filtered.colourOf(cluster),
                    false,
                    !parts.isEmpty(),
                    genes,
                    profile.apply(genes),
                    result.family().isCohort()
                            ? filtered.clusters().clustering().hubs(name)
                            : "",
                    String.join("; ", leading.getOrDefault(name, List.of()))));
            parts.forEach((part, own) -> rows.add(
                    new Row(part, cluster, filtered.colourOf(cluster), true, false, own, profile.apply(own), "", "")));
        });
        for (SetAside reason : List.of(SetAside.SCATTERED, SetAside.FLAT)) {
            List<Integer> genes = Arrays.stream(filtered.listed())
                    .filter(gene -> result.genes().get(gene).isSetAside(reason))
                    .boxed()
                    .toList();
            if (!genes.isEmpty()) {
                rows.add(new Row(
                        reason.name().toLowerCase(Locale.ROOT), -1, -1, false, false, genes, List.of(), "", ""));
            }
        }
        return new ClusterTree(rows);
    }

    Table table(Set<Integer> expanded) {
        boolean nested = rows.stream().anyMatch(Row::hasParts);
        Table table = Table.of("clusters", "Clusters", rows.size())
                .texts("cluster", at -> {
                    Row row = rows.get(at);
                    return (row.isPart()
                                    ? "      "
                                    : row.hasParts()
                                            ? expanded.contains(row.cluster()) ? "▾ " : "▸ "
                                            : nested && row.isCluster() ? "    " : "")
                            + row.name();
                })
                .numbers("genes", at -> rows.get(at).genes().size());
        table = rows.stream().allMatch(row -> row.profile().isEmpty())
                ? table.texts("hubs", at -> rows.get(at).hubs())
                : table.texts("profile", at -> "");
        return rows.stream().allMatch(row -> row.sets().isEmpty())
                ? table
                : table.texts("enriched in", at -> rows.get(at).sets());
    }

    int[] visible(Set<Integer> expanded) {
        return IntStream.range(0, rows.size())
                .filter(at ->
                        !rows.get(at).isPart() || expanded.contains(rows.get(at).cluster()))
                .toArray();
    }

    /** Draws a row's profile to fill the cell. */
    void paint(GC gc, int at, Rectangle cell) {
        List<Double> values = rows.get(at).profile();
        if (values.isEmpty()) {
            gc.drawString(rows.get(at).hubs(), cell.x + 6, cell.y + 2, true);
            return;
        }
        DoubleSummaryStatistics range = values.stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .summaryStatistics();
        // A profile that hardly moves must not fill its cell.
        double span = Math.max(LEAST_SPAN, range.getMax() - range.getMin());
        double top = (range.getMax() + range.getMin() + span) / 2;
        IntUnaryOperator x = place -> cell.x + 5 + place * (cell.width - 10) / (values.size() - 1);
        IntUnaryOperator y =
                place -> cell.y + 3 + (int) Math.round((top - values.get(place)) / span * (cell.height - 7));
        gc.setAntialias(SWT.ON);
        gc.setForeground(Widgets.ofStyle(rows.get(at).colour()));
        gc.setLineWidth(rows.get(at).isPart() ? 1 : 2);
        IntStream.range(1, values.size())
                .filter(place -> Double.isFinite(values.get(place - 1) + values.get(place)))
                .forEach(place -> gc.drawLine(
                        x.applyAsInt(place - 1), y.applyAsInt(place - 1), x.applyAsInt(place), y.applyAsInt(place)));
        gc.setLineWidth(0);
    }
}
