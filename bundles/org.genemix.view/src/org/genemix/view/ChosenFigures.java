package org.genemix.view;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.result.Result;

/** Figures of the few genes or clusters that the user has picked. */
public record ChosenFigures(ClusterFigures figures, Result result) {
    private static final int MOST_PANELS = 24;
    private static final int MOST_NAMED = 60;

    /** A heat map of these genes, and a panel for each of the first. */
    public List<Figure> genes(List<Integer> chosen) {
        Clustering clustering = figures.clustering();
        List<Integer> genes =
                chosen.stream().filter(gene -> clustering.data().row(gene) >= 0).toList();
        var map = new HeatMapFigure(clustering);
        genes.stream()
                .collect(Collectors.groupingBy(
                        gene -> result.clusters()
                                .indexOf(result.genes().get(gene).cluster()),
                        () -> new TreeMap<Integer, List<Integer>>(Integer::compareUnsigned),
                        Collectors.toList()))
                .forEach((cluster, own) -> map.with(
                        cluster < 0
                                ? "none"
                                : result.family().titleOf(result.clusters().get(cluster)),
                        clustering.colour(cluster),
                        own));
        List<Panel> panels = genes.stream()
                .limit(MOST_PANELS)
                .flatMap(gene -> GeneFigure.of(figures, result, gene).stream()
                        .map(figure -> figure.panels().get(0))
                        .map(panel -> new Panel(
                                panel.title() + " ("
                                        + result.placeOf(result.genes().get(gene)) + ")",
                                panel.x(),
                                panel.y(),
                                panel.layers())))
                .toList();
        Optional<Figure> each = panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "genes",
                        "Each gene with its samples",
                        "A point is a sample. In brackets is the gene's "
                                + result.family().noun() + "."
                                + (genes.size() > MOST_PANELS
                                        ? " These are the first " + MOST_PANELS + "; the heat map has all."
                                        : ""),
                        panels));
        Optional<Figure> all = map.figure(genes.size() <= MOST_NAMED ? genes : List.of())
                .map(figure -> new Figure(
                        "genes-heatmap",
                        "Heat map of these genes",
                        figure.caption().replace(" and by probability", ""),
                        figure.panels()));
        return (genes.size() > MOST_PANELS ? Stream.of(all, each) : Stream.of(each, all))
                .flatMap(Optional::stream)
                .toList();
    }

    /** These clusters' profiles, or these modules' hubs. */
    public Figure clusters(List<Integer> chosen) {
        boolean isCohort = result.family().isCohort();
        return new Figure(
                "side-by-side",
                "Side by side",
                isCohort
                        ? "Rows are the leading hubs, and columns are samples in the order of the module's score."
                        : figures.profilesCaption(),
                chosen.stream()
                        .limit(MOST_PANELS)
                        .map(cluster -> isCohort
                                ? figures.hubs(cluster)
                                : figures.profile(cluster, figures.sets(result.leadingSets(), cluster)))
                        .toList());
    }

    /** How alike two clusters are, and the figures that show it. */
    public Reply pair(int first, int second) {
        Clustering clustering = figures.clustering();
        List<Integer> both = List.of(first, second);
        List<double[]> scores = both.stream()
                .map(cluster -> clustering.scores().of(result.clusters().get(cluster)))
                .toList();
        List<String> names = both.stream()
                .map(cluster ->
                        ClusterFigures.named(result.family(), result.clusters().get(cluster)))
                .toList();
        double correlation = Vectors.dot(scores.get(0), scores.get(1)) / (scores.get(0).length - 1);
        var scatter = new Figure(
                "two-scores",
                "One against the other",
                "A point is a sample, with each one's score there.",
                List.of(new Panel(
                        "",
                        Axis.linear(names.get(0)),
                        Axis.linear(names.get(1)),
                        List.of(Layer.points(Style.series(0), scores.get(0), scores.get(1))))));
        Table table = Table.of("two-clusters", "The two", 2)
                .texts("cluster", names::get)
                .numbers("genes", row -> figures.genes(both.get(row)).size())
                .texts("hubs", row -> clustering.hubs(result.clusters().get(both.get(row))))
                .texts("enriched in", row -> String.join("; ", figures.sets(result.leadingSets(), both.get(row))));
        return new Reply(
                "Side by Side",
                String.format(
                        Locale.ROOT,
                        "Over the samples, %s and %s correlate at r = %.2f.",
                        figures.title(first),
                        figures.title(second),
                        correlation),
                both,
                List.of(clusters(both), scatter),
                List.of(table));
    }
}
