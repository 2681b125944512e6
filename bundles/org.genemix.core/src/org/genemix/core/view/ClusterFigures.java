package org.genemix.core.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.core.traits.Associations;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** The figures that every family gets, drawn from the data and the assignments alone. */
public final class ClusterFigures {
    public static final String COMPOSITE = "composite";
    /** Those of {@link #all}. */
    public static final Set<String> NAMES = Set.of("profiles", "profiles-even", "heatmap", "subclusters", "hubs", "traits", "score-traits");

    private static final int SETS_DRAWN = 3;
    private static final int MOST_PANELS = 60;

    private static final int MOST_HEAT_MAPS = 12; private static final int MOST_MARKED = 30;
    private static final int MOST_ROWS = 500;
    private static final int MOST_COLUMNS = 400;

    private final Clustering clustering; private final DisplayedData data;
    private final List<String> names;

    /** The genes of each cluster that has any, surest first, by cluster number. A gene is its place in the result. */
    private final SortedMap<Integer, List<Integer>> members = new TreeMap<>();

    private final Map<Integer, double[]> means = new ConcurrentHashMap<>();

    
    public ClusterFigures(Clustering clustering) { this.clustering = clustering; data = clustering.data(); names = clustering.names(); List<GeneResult> genes = clustering.genes();
        var numbers = new HashMap<String, Integer>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        // Rows are sorted by value, so ties broken by row alone would paint a gradient down the first sample.
        IntStream.range(0, genes.size())
                .filter(gene ->
                        genes.get(gene).isAssigned() )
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
    public SortedMap<Integer, List<Integer>> members() {
        return Collections.unmodifiableSortedMap(members);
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

    private List<Integer> genes(int cluster) {
        return members.getOrDefault(cluster, List.of());
    }

    /** All that can be drawn. A cohort's traits are its point, and so come first. */
public List<Figure> all() { Stream<Figure> traits = new TraitFigures(clustering.associations(), data.family(), names).all();
 return data.family().isCohort() ? Stream.concat(traits, Stream.of(hubs(), heatMap()).flatMap(Optional::stream)).toList()
  : Stream.concat(Stream.of(profiles(Map.of()), evenProfiles(), heatMap(), subclusters(clustering.subclusters())).flatMap(Optional::stream), traits).toList(); }

public Clustering clustering() { return clustering; }

ModulePanels modules() { return new ModulePanels(clustering.scores(), clustering::nameOf); }

/** Of the modules that follow a trait most surely, and then of the largest. */
private Optional<Figure> hubs() { List<Associations.Link> links = clustering.associations().sure().toList();
 List<Panel> panels = Stream.concat(links.stream().map(link -> names.indexOf(link.cluster())), drawnClusters().stream()).distinct().limit(MOST_HEAT_MAPS).sorted()
  .map(module -> modules().heatMap(title(module), module, names.get(module), links.stream().filter(link -> link.cluster().equals(names.get(module))).findFirst().map(Associations.Link::trait))).toList();
 return panels.isEmpty() ? Optional.empty() : Optional.of(new Figure("hubs", "The modules' hubs", "Rows are each module's leading hubs, and columns are samples in the order of its score. The strip is the trait that it follows most surely, from light to dark."
  + (panels.size() < members.size() ? " These are " + panels.size() + " of the " + members.size() + " modules: those that follow a trait, and then the largest." : ""), panels)); }

    /** With each cluster's leading gene sets under its title. */
    public Optional<Figure> profiles(Map<String, List<String>> leadingSets) {
        List<Panel> panels = drawnClusters().stream()
                .map(cluster -> profile(cluster, leadingSets.getOrDefault(names.get(cluster), List.of())))
                .toList();
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure("profiles", data.family().isCohort() ? "The modules" : "Cluster profiles", profilesCaption(), panels));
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
                                            .filter(gene -> clusterOf.applyAsInt(gene) == clusters.get(at))
                                            .mapToObj(gene -> data.family().isCohort() ? modules().line(names.get(clusters.get(at)), gene) : Layer.line(Style.of(Style.NEUTRAL),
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
static String named(Result.Family family, String cluster) { String name = family.titleOf(cluster); return (!name.matches("[\\d.+]+") ? "" : family.isCohort() ? "Module " : "Cluster ") + name; }

private String title(int cluster) { return named(data.family(), names.get(cluster)) + " (" + Names.count(genes(cluster).size(), "gene") + ")"; }

    /** The heat map and the profiles as one figure, with each cluster's leading gene sets under its title. */
    public Optional<Figure> composite(Map<String, List<String>> leadingSets) {
        List<Panel> profiles = profiles(leadingSets).stream()
                .flatMap(figure -> figure.panels().stream())
                .map(panel -> data.layout().isCrowded() ? ProfilePanels.evenlySpaced(panel) : panel)
                .toList();
        return heatMap()
                .map(map -> new Figure(
                        COMPOSITE,
                        "Clusters at a glance",
                        Names.count(
                                        members.values().stream()
                                                .mapToInt(List::size)
                                                .sum(),
                                        "gene") + " in " + Names.count(members.size(), "cluster")
                                + ", from " + Names.count(data.sampleOrder().length, "sample") + " in "
                                + Names.count(data.layout().groups().size(), "group")
                                + ". The other "
                                + Names.count(
                                        data.data().matrix().geneCount()
                                                - members.values().stream()
                                                        .mapToInt(List::size)
                                                        .sum(),
                                        "gene")
                                + " analysed are in no cluster, and are not shown. (a) " + map.caption() + " (b) "
                                + profilesCaption()
                                + (data.layout().isCrowded() ? " The horizontal axis is not to scale." : "")
                                + (leadingSets.isEmpty()
                                        ? ""
                                        : " Under a cluster's name are the gene sets most enriched in it (q ≤ 0.05), without redundant ones."),
                        Stream.concat(map.panels().stream(), profiles.stream()).toList()));
    }

    private String profilesCaption() {
        return (data.family().isCohort() ? ModulePanels.CAPTION : new ProfilePanels(data).caption()) + (members.size() > MOST_PANELS ? " Only the " + MOST_PANELS + " largest clusters are shown." : "");
    }

    private Panel profile(int cluster, List<String> sets) {
        String title = Stream.concat(Stream.of(title(cluster)), sets.stream().limit(SETS_DRAWN)).collect(Collectors.joining("\n"));
 return data.family().isCohort() ? modules().profile(title, cluster, names.get(cluster)) : new ProfilePanels(data).cluster(title, cluster, genes(cluster));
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

    public Optional<Figure> heatMap() {
        ExpressionMatrix colours = data.colourValues();
        int[] samples = data.sampleOrder();
        int perRow = Math.max(1, (members.values().stream().mapToInt(List::size).sum() + MOST_ROWS - 1) / MOST_ROWS);
        int perColumn = (samples.length + MOST_COLUMNS - 1) / MOST_COLUMNS;
        var rows = new ArrayList<double[]>();
        var groups = new ArrayList<Layer.RowGroup>();
        ToIntFunction<List<Integer>> addRows = genes -> {
            int count = (genes.size() + perRow - 1) / perRow;
            IntStream.range(0, count)
                    .forEach(row -> rows.add(row(
                            colours,
                            genes.subList(row * genes.size() / count, (row + 1) * genes.size() / count),
                            samples,
                            perColumn)));
            return count;
        };
        List<Integer> drawn = drawnClusters();
        drawn.forEach(cluster -> groups.add(
                new Layer.RowGroup(data.family().titleOf(names.get(cluster)), cluster, addRows.applyAsInt(genes(cluster)))));
        // A row each would overstate the many small clusters, so they share rows.
        List<Integer> rest = members.keySet().stream()
                .filter(cluster -> !drawn.contains(cluster))
                .flatMap(cluster -> genes(cluster).stream())
                .toList();
        if (!rest.isEmpty()) {
            groups.add(new Layer.RowGroup(
                    (members.size() - drawn.size()) + " smaller ones", Style.NEUTRAL, addRows.applyAsInt(rest)));
        }
        double limit = Vectors.quantile(
                Vectors.sorted(rows.stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .toArray()),
                0.98);
        int[] named = IntStream.range(0, samples.length)
                .filter(at -> at % perColumn == 0)
                .map(at -> samples[at])
                .toArray();
        List<String> columns =
                Arrays.stream(named).mapToObj(colours.samples()::get).toList();
        SampleSheet sheet = data.data().sheet().select(named);
        Layer map = Layer.heatMap(data.colourLabel(), rows.toArray(double[][]::new), groups, limit > 0 ? limit : 1)
                .withStrips(data.layout().columns().stream()
                        .map(column -> SampleStrips.of(sheet, column))
                        .toList());
        String caption =
                "Rows are genes, ordered by cluster and by probability, and columns are samples. The colour scale is capped at ±"
                        + Decimals.rounded(limit > 0 ? limit : 1, 2) + "."
                        + (rows.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)
                                ? " Grey cells are missing."
                                : "")
                        + (data.colourLabel().equals(data.valueLabel())
                                ? ""
                                : " Each gene is shown relative to its own mean.")
                        + (perRow > 1 ? " A row is the mean of up to " + perRow + " genes." : "")
                        + (perColumn > 1 ? " A column is the mean of up to " + perColumn + " samples." : "");
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "heatmap",
                        "Heat map",
                        caption,
                        List.of(new Panel(
                                "", Axis.categories("sample", columns), Axis.linear("cluster"), List.of(map)))));
    }

    private double[] row(ExpressionMatrix colours, List<Integer> genes, int[] samples, int perColumn) {
        double[] sums = new double[(samples.length + perColumn - 1) / perColumn];
        int[] counts = new int[sums.length];
        for (int gene : genes) {
            for (int at = 0; at < samples.length; at++) {
                double value = colours.value(data.row(gene), samples[at]);
                if (!Double.isNaN(value)) {
                    sums[at / perColumn] += value;
                    counts[at / perColumn]++;
                }
            }
        }
        Arrays.setAll(sums, column -> sums[column] / counts[column]);
        return sums;
    }
}
