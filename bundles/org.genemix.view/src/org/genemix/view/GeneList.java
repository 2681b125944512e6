package org.genemix.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.SetAside;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Table;
import org.genemix.genemodel.QValues;
import org.genemix.internal.text.Decimals;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** What a biologist takes away: each gene with its cluster, fold change and group means, and two short tables drawn from that. */
public final class GeneList {
    private static final List<String> COLUMNS = List.of(
            "gene",
            "symbol",
            "cluster",
            "subcluster",
            "probability",
            "log2FoldChange",
            "q",
            "log2Change",
            "changeAt",
            "correlation",
            "hub",
            "description");
    /** The place of the first group's column. */
    static final int FIRST_MEAN = COLUMNS.indexOf("q") + 1;

    private static final int STRONGEST_SCATTERED = 25;
    private static final int STRONGEST_OF_CLUSTER = 5;

    private final GroupLayout layout;
    private final int[] order;
    private final List<GeneResult> genes;
    private final Clustering clustering;
    private final GeneChanges changes;
    private final double[] foldChanges;

    /** A cohort has no groups to list. */
    public GeneList(GeneChanges changes, Clustering clustering) {
        this.changes = changes;
        this.clustering = clustering;
        layout = clustering.data().layout();
        genes = clustering.genes();
        order = clustering.data().family().isCohort()
                ? new int[0]
                : layout.order().toArray();
        foldChanges = IntStream.range(0, genes.size())
                .mapToObj(changes::means)
                .mapToDouble(this::foldChange)
                .toArray();
    }

    /** Of two groups, the second over the first; of more, the highest over the lowest. */
    private double foldChange(double[] own) {
        if (own.length == 2) {
            return own[1] - own[0];
        }
        var range = new DoubleSummaryStatistics();
        for (double mean : own) {
            if (Double.isFinite(mean)) {
                range.accept(mean);
            }
        }
        return range.getCount() < 2 ? Double.NaN : range.getMax() - range.getMin();
    }

    public Table table() {
        List<String> groups = Arrays.stream(order)
                .mapToObj(layout.groups().levels()::get)
                .map(name -> COLUMNS.contains(name) ? "mean " + name : name)
                .toList();

        double[] largest = new double[genes.size()];
        int[] places = new int[genes.size()];
        for (int gene = 0; gene < places.length; gene++) {
            double[] own = changes.changes(gene);
            places[gene] = GeneChanges.largest(own);
            largest[gene] = places[gene] < 0 ? Double.NaN : own[places[gene]];
        }
        return regrouped(
                Table.of(Result.GENE_LIST, "Gene list", genes.size())
                        .withCaption((order.length == 0
                                        ? "Every gene, with its module."
                                        : "Every gene, with its mean in each group on the log2 scale"
                                                + (layout.isCombined() ? ", from its data set's reference" : "")
                                                + ". log2FoldChange is "
                                                + (order.length == 2
                                                        ? layout.name(1) + " over " + layout.name(0)
                                                        : "the highest group over the lowest")
                                                + ", and q the false discovery rate of the test for a change. log2Change is the largest change from "
                                                + layout.referenceName() + ", with its sign, and changeAt its group.")
                                + " correlation is that with its own cluster's score, and hub its rank there by that.")
                        .texts("gene", gene -> genes.get(gene).gene())
                        .with(COLUMNS.subList(1, COLUMNS.indexOf("log2FoldChange")).stream()
                                .map(name -> new Table.TextColumn(name, gene -> ""))
                                .toList())
                        .numbers("log2FoldChange", gene -> foldChanges[gene])
                        .numbers("q", gene -> changes.q(gene))
                        .numbers(groups, gene -> {
                            double[] own = changes.means(gene);
                            double[] shown = new double[order.length];
                            Arrays.setAll(shown, at -> own[order[at]]);
                            return shown;
                        })
                        .numbers("log2Change", gene -> largest[gene])
                        .texts(
                                "changeAt",
                                gene -> places[gene] < 0
                                        ? Decimals.MISSING
                                        : layout.groups().levels().get(places[gene])),
                clustering);
    }

    /** A gene list with these clusters and symbols in the place of its own. */
    public static Table regrouped(Table list, Clustering clustering) {
        List<GeneResult> genes = clustering.genes();
        List<String> parts = clustering.subclusters();
        return Table.of(list.name(), list.title(), list.rows())
                .withCaption(list.caption())
                .with(list.columns().stream()
                        .filter(column ->
                                !Set.of("correlation", "hub", "description").contains(column.name()))
                        .map(column -> switch (column.name()) {
                            case "symbol" -> new Table.TextColumn(column.name(), clustering::symbol);
                            case "cluster" ->
                                new Table.TextColumn(
                                        column.name(), gene -> genes.get(gene).cluster());
                            case "subcluster" ->
                                new Table.TextColumn(
                                        column.name(),
                                        gene -> parts.get(gene).isEmpty() ? Decimals.MISSING : parts.get(gene));
                            case "probability" ->
                                new Table.NumberColumn(
                                        column.name(), gene -> genes.get(gene).probability());
                            default -> column;
                        })
                        .toList())
                .numbers("correlation", gene -> clustering.scores().correlation(gene))
                .numbers("hub", gene -> clustering.scores().rank(gene))
                .texts("description", gene -> clustering.geneNames().get(gene).description());
    }

    /** Larger for a larger fold change, and negative for a change that is not significant. */
    public static double strength(double foldChange, double q) {
        return q > QValues.SIGNIFICANT ? -q : Double.isNaN(foldChange) ? -2 : Math.abs(foldChange);
    }

    /** The largest fold changes first, among the genes whose change is significant or cannot be tested. */
    private int[] strongest(IntStream candidates, int most) {
        return candidates
                .filter(gene -> !(changes.q(gene) > QValues.SIGNIFICANT) && Double.isFinite(foldChanges[gene]))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(gene -> -Math.abs(foldChanges[gene]))
                        .thenComparing(gene -> genes.get(gene).gene()))
                .limit(most)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The group with the highest value times the sign. */
    private String extreme(double[] own, int sign) {
        return Arrays.stream(order)
                .filter(level -> !Double.isNaN(own[level]))
                .boxed()
                .max(Comparator.comparingDouble(level -> sign * own[level]))
                .map(layout::name)
                .orElse(Decimals.MISSING);
    }

    public Optional<Table> strongestScattered() {
        int[] strongest = strongest(
                IntStream.range(0, genes.size()).filter(gene -> genes.get(gene).isSetAside(SetAside.SCATTERED)),
                STRONGEST_SCATTERED);
        Table named = Table.of(Result.SCATTERED, "The strongest scattered genes", genes.size())
                .withCaption(
                        "These change, but with too few others like them to make a cluster. A dramatic one may matter more than any cluster does.")
                .texts("gene", gene -> genes.get(gene).gene());
        return Optional.of((IntStream.range(0, genes.size())
                                        .mapToObj(clustering::symbol)
                                        .allMatch(Decimals.MISSING::equals)
                                ? named
                                : named.texts("symbol", clustering::symbol))
                        .texts("highest", gene -> extreme(changes.profile(gene), 1))
                        .texts("lowest", gene -> extreme(changes.profile(gene), -1))
                        .numbers("log2FoldChange", gene -> foldChanges[gene])
                        .numbers("q", gene -> changes.q(gene))
                        .selectRows(strongest))
                .filter(table -> table.rows() > 0);
    }

    /** What each cluster does. */
    Table overview() {
        List<String> clusters = clustering.names();
        Map<String, List<Integer>> byName = IntStream.range(0, genes.size())
                .boxed()
                .collect(Collectors.groupingBy(gene -> genes.get(gene).cluster()));
        List<List<Integer>> members = clusters.stream()
                .map(name -> byName.getOrDefault(name, List.of()))
                .toList();
        List<double[]> typical =
                members.stream().map(own -> changes.typical(own, order.length)).toList();
        int[] peaks = members.stream()
                .mapToInt(own -> GeneChanges.largest(GeneChanges.mean(own, changes::changes, false, order.length)))
                .toArray();
        return Table.of(Result.OVERVIEW, "What each cluster does", clusters.size())
                .withCaption(
                        "The groups in which its genes are highest and lowest, those that change most, and their median change from "
                                + layout.referenceName() + " in the group where it is largest.")
                .texts("cluster", clusters::get)
                .numbers("genes", row -> members.get(row).size())
                .texts("highest", row -> extreme(typical.get(row), 1))
                .texts("lowest", row -> extreme(typical.get(row), -1))
                .numbers(
                        "log2FoldChange",
                        row -> Vectors.median(members.get(row).stream()
                                .mapToDouble(gene -> foldChanges[gene])
                                .toArray()))
                .texts(
                        "strongest",
                        row -> Arrays.stream(strongest(
                                        members.get(row).stream().mapToInt(Integer::intValue), STRONGEST_OF_CLUSTER))
                                .mapToObj(clustering::nameOf)
                                .collect(Collectors.joining(", ")))
                .numbers(
                        "log2Change",
                        row -> peaks[row] < 0
                                ? Double.NaN
                                : Vectors.median(members.get(row).stream()
                                        .mapToDouble(gene -> changes.changes(gene)[peaks[row]])
                                        .toArray()))
                .texts("changeAt", row -> peaks[row] < 0 ? Decimals.MISSING : layout.name(peaks[row]));
    }
}
