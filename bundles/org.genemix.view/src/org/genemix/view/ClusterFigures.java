package org.genemix.view;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.view.traits.Associations;

/** The figures that every family gets, drawn from the data and the assignments alone. */
public final class ClusterFigures {
    /** Those of {@link #all}. */
    public static final Set<String> NAMES =
            Set.of("profiles", "profiles-even", "heatmap", "subclusters", "hubs", "traits", "score-traits");

    private static final int SETS_DRAWN = 3;
    private static final int MOST_PANELS = 60;

    private static final int MOST_HEAT_MAPS = 12;
    private static final int MOST_MARKED = 30;

    private final Clustering clustering;
    private final DisplayedData data;
    private final List<String> names;

    /** The genes of each cluster that has any, surest first, by cluster number. A gene is its place in the result. */
    private final NavigableMap<Integer, List<Integer>> members = new TreeMap<>();

    private final Map<Integer, double[]> means = new ConcurrentHashMap<>();

    public ClusterFigures(Clustering clustering) {
        this.clustering = clustering;
        data = clustering.data();
        names = clustering.names();
        List<GeneResult> genes = clustering.genes();
        var numbers = new HashMap<String, Integer>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        // Rows are sorted by value, so ties broken by row alone would paint a gradient down the first sample.
        IntStream.range(0, genes.size())
                .filter(gene -> genes.get(gene).isAssigned())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(
                                gene -> -genes.get(gene).probability())
                        .thenComparing(gene -> genes.get(gene).gene())
                        .thenComparingInt(data::row))
                .forEachOrdered(gene -> members.computeIfAbsent(
                                numbers.getOrDefault(genes.get(gene).cluster(), 0), cluster -> new ArrayList<>())
                        .add(gene));
    }

    /** The genes of each cluster that has any, surest first, by cluster number. */
    public NavigableMap<Integer, List<Integer>> members() {
        return Collections.unmodifiableNavigableMap(members);
    }

    /** The clusters that get a panel of {@link #profiles}, in the panels' order. */
    public List<Integer> drawnClusters() {
        return members.entrySet().stream()
                .sorted(Comparator.comparingInt(cluster -> -cluster.getValue().size()))
                .limit(MOST_PANELS)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    List<Integer> genes(int cluster) {
        return members.getOrDefault(cluster, List.of());
    }

    /** All that can be drawn. A cohort's traits are its point, and so come first. */
    public List<Figure> all() {
        Stream<Figure> traits = new TraitFigures(clustering).all();
        return data.family().isCohort()
                ? Stream.concat(traits, Stream.of(hubs(), heatMap()).flatMap(Optional::stream))
                        .toList()
                : Stream.concat(
                                Stream.of(
                                                profiles(Map.of()),
                                                evenProfiles(),
                                                heatMap(),
                                                subclusters(clustering.subclusters()))
                                        .flatMap(Optional::stream),
                                traits)
                        .toList();
    }

    public Clustering clustering() {
        return clustering;
    }

    ModulePanels modules() {
        return new ModulePanels(clustering.scores(), clustering::nameOf);
    }

    /** Of the modules that follow a trait most surely, and then of the largest. */
    private Optional<Figure> hubs() {
        List<Panel> panels = Stream.concat(
                        clustering.associations().sure().map(link -> names.indexOf(link.cluster())),
                        drawnClusters().stream())
                .distinct()
                .limit(MOST_HEAT_MAPS)
                .sorted()
                .map(this::hubs)
                .toList();
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "hubs",
                        "The modules' hubs",
                        "Rows are each module's leading hubs, and columns are samples in the order of its score. The strip is the trait that it follows most surely, from light to dark."
                                + (panels.size() < members.size()
                                        ? " These are " + panels.size() + " of the " + members.size()
                                                + " modules: those that follow a trait, and then the largest."
                                        : ""),
                        panels));
    }

    /** With each cluster's leading gene sets under its title. */
    public Optional<Figure> profiles(Map<String, List<String>> leadingSets) {
        List<Panel> panels = drawnClusters().stream()
                .map(cluster -> profile(cluster, sets(leadingSets, cluster)))
                .toList();
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "profiles",
                        data.family().isCohort() ? "The modules" : "Cluster profiles",
                        profilesCaption()
                                + (members.size() > MOST_PANELS
                                        ? " Only the " + MOST_PANELS + " largest are shown."
                                        : ""),
                        panels));
    }

    /** The {@link #profiles} once more, where an axis to scale crowds most of them into its start. */
    private Optional<Figure> evenProfiles() {
        return data.layout().isCrowded()
                ? profiles(Map.of())
                        .map(figure -> new Figure(
                                "profiles-even",
                                "The same profiles, evenly spaced",
                                "The axis is not to scale, so that the close steps can be seen."
                                        + data.referenceSentence(),
                                figure.panels().stream()
                                        .map(ProfilePanels::evenlySpaced)
                                        .toList()))
                : Optional.empty();
    }

    /** The {@link #profiles} with these genes drawn over them, if they are few enough to tell apart. */
    public Figure marking(Figure profiles, BitSet marked, IntUnaryOperator clusterOf) {
        List<Integer> clusters = drawnClusters();
        return marked.isEmpty() || marked.cardinality() > MOST_MARKED
                ? profiles
                : new Figure(
                        profiles.name(),
                        profiles.title(),
                        profiles.caption(),
                        IntStream.range(0, clusters.size())
                                .mapToObj(at -> {
                                    Panel panel = profiles.panels().get(at);
                                    Stream<Layer> lines = marked.stream()
                                            .filter(gene -> data.row(gene) >= 0
                                                    && clusterOf.applyAsInt(gene) == clusters.get(at))
                                            .mapToObj(gene -> data.family().isCohort()
                                                    ? modules().line(names.get(clusters.get(at)), gene)
                                                    : Layer.line(
                                                            Style.of(Style.NEUTRAL),
                                                            data.layout().places(),
                                                            data.profile(data.row(gene))));
                                    return new Panel(
                                            panel.title(),
                                            panel.x(),
                                            panel.y(),
                                            Stream.concat(panel.layers().stream(), lines)
                                                    .toList());
                                })
                                .toList());
    }

    /** The mean of these genes at each place on the axis, with NaN between the series. */
    public double[] meanOf(List<Integer> genes) {
        return new ProfilePanels(data).mean(genes);
    }

    double[] meanProfile(int cluster) {
        return means.computeIfAbsent(cluster, key -> meanOf(genes(key)));
    }

    /** Such as "Cluster 3", or the user's name for it. */
    static String named(Result.Family family, String cluster) {
        String name = family.titleOf(cluster);
        return (!name.matches("[\\d.+]+") ? "" : family.isCohort() ? "Module " : "Cluster ") + name;
    }

    /** Such as "Cluster 3 (20 genes)". */
    public String title(int cluster) {
        return named(data.family(), names.get(cluster)) + " ("
                + Names.count(genes(cluster).size(), "gene") + ")";
    }

    String profilesCaption() {
        return (data.family().isCohort() ? ModulePanels.CAPTION : new ProfilePanels(data).caption());
    }

    Panel profile(int cluster, List<String> sets) {
        String title = Stream.concat(Stream.of(title(cluster)), sets.stream()).collect(Collectors.joining("\n"));
        return data.family().isCohort()
                ? modules().profile(title, clustering.colour(cluster), names.get(cluster))
                : new ProfilePanels(data).cluster(title, clustering.colour(cluster), genes(cluster));
    }

    /** The clusters that have several subclusters, given a name such as "3.2" for each gene that is in one. */
    private Optional<Figure> subclusters(List<String> ofGene) {
        List<Panel> panels = drawnClusters().stream()
                .flatMap(cluster -> Stream.of(genes(cluster).stream()
                                .collect(Collectors.groupingBy(
                                        ofGene::get,
                                        () -> new TreeMap<String, List<Integer>>(Names.SHORTEST_FIRST),
                                        Collectors.toList())))
                        .filter(parts -> parts.size() > 1)
                        .map(parts -> new ProfilePanels(data).parts(title(cluster), parts)))
                .toList();
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "subclusters",
                        "Subclusters",
                        "The mean of each subcluster. These finer groups are the place to look for genes that are regulated together; the gene list names them 3.1, 3.2 and so on."
                                + data.referenceSentence(),
                        panels));
    }

    List<String> sets(Map<String, List<String>> leadingSets, int cluster) {
        return leadingSets.getOrDefault(names.get(cluster), List.of()).stream()
                .limit(SETS_DRAWN)
                .toList();
    }

    /** A module's hubs, under the trait that it follows most surely. */
    Panel hubs(int module) {
        return modules()
                .heatMap(
                        title(module),
                        clustering.colour(module),
                        names.get(module),
                        clustering
                                .associations()
                                .sure()
                                .filter(link -> link.cluster().equals(names.get(module)))
                                .findFirst()
                                .map(Associations.Link::trait));
    }

    public Optional<Figure> heatMap() {
        List<Integer> drawn = drawnClusters();
        HeatMapFigure map = HeatMapFigure.of(this, drawn);
        // A row each would overstate the many small clusters, so they share rows.
        return map.with(
                        (members.size() - drawn.size()) + " smaller ones",
                        Style.NEUTRAL,
                        members.keySet().stream()
                                .filter(cluster -> !drawn.contains(cluster))
                                .flatMap(cluster -> genes(cluster).stream())
                                .toList())
                .figure(List.of());
    }
}
