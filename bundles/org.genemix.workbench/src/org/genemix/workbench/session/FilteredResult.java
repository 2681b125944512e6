package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genemix.api.SetAside;
import org.genemix.api.output.Table;
import org.genemix.core.report.Overlap;
import org.genemix.core.view.ClusterFigures;
import org.genemix.core.view.Clustering;
import org.genemix.core.view.GeneList;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** A result as the views show it, with the genes below some probability hidden. Immutable, and made off the UI thread. */
public final class FilteredResult {
    private final OpenResult content;
    private final double least;
    private final ClusterFigures clusters;
    private final int[] clustered;
    private final int[] listed;
    private final Map<Integer, SortedMap<String, List<Integer>>> subclusters;
    private final double expectedWrong;
    private final boolean hasProbabilities;

    FilteredResult(OpenResult content, double least) {
        this.content = content;
        this.least = least;
        List<GeneResult> genes = content.result().genes();
        clusters = new ClusterFigures(Clustering.of(content.data(), content.result().cutAt(least)));
        clustered = clusters.members().values().stream()
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
        listed = IntStream.concat(
                        Arrays.stream(clustered),
                        IntStream.range(0, genes.size())
                                .filter(gene -> !genes.get(gene).isAssigned()
                                        && (least == 0 || genes.get(gene).probability() >= least))
                                .boxed()
                                .sorted(strongestFirst(content.result()))
                                .mapToInt(Integer::intValue))
                .toArray();
        subclusters = new HashMap<>();
        content.result()
                .subclusters()
                .ifPresent(names -> Arrays.stream(clustered)
                        .forEach(gene -> subclusters
                                .computeIfAbsent(
                                        content.clusterOf(gene), cluster -> new TreeMap<>(Names.SHORTEST_FIRST))
                                .computeIfAbsent(names.get(gene), name -> new ArrayList<>())
                                .add(gene)));
        expectedWrong = Overlap.expectedWrong(genes, least);
        hasProbabilities = genes.stream().anyMatch(gene -> !Double.isNaN(gene.probability()));
    }

    /** Scattered genes, then flat ones, then the rest; in each the significant first, by their fold change. */
    private static Comparator<Integer> strongestFirst(Result result) {
        Optional<Table> list = result.geneList();
        List<GeneResult> genes = result.genes();
        int[] kinds = genes.stream()
                .mapToInt(gene -> gene.isSetAside(SetAside.SCATTERED)
                        ? 0
                        : gene.isSetAside(SetAside.FLAT) ? 1 : gene.isAnalysed() ? 2 : 3)
                .toArray();
        double[] strengths = IntStream.range(0, genes.size())
                .mapToDouble(gene -> list.map(
                                own -> GeneList.strength(own.number("log2FoldChange", gene), own.number("q", gene)))
                        .orElse(0.0))
                .toArray();
        return Comparator.<Integer>comparingInt(gene -> kinds[gene]).thenComparingDouble(gene -> -strengths[gene]);
    }

    private FilteredResult(FilteredResult other, OpenResult content) {
        this.content = content;
        least = other.least;
        clusters = other.clusters;
        clustered = other.clustered;
        listed = other.listed;
        subclusters = other.subclusters;
        expectedWrong = other.expectedWrong;
        hasProbabilities = other.hasProbabilities;
    }

    FilteredResult movedTo(Path folder) {
        return new FilteredResult(this, content.movedTo(folder));
    }

    public OpenResult content() {
        return content;
    }

    public Result result() {
        return content.result();
    }

    public double least() {
        return least;
    }

    public ClusterFigures clusters() {
        return clusters;
    }

    /** The genes that are in a cluster, by cluster and the surest first. Not to be changed. */
    public int[] clustered() {
        return clustered;
    }

    /** Those, and then the genes that are in none. Not to be changed. */
    public int[] listed() {
        return listed;
    }

    public IntStream genesOf(int cluster) {
        return clusters.members().getOrDefault(cluster, List.of()).stream().mapToInt(Integer::intValue);
    }

    /** A cluster's genes by subcluster; empty if it has none. */
    public SortedMap<String, List<Integer>> subclustersOf(int cluster) {
        return subclusters.getOrDefault(cluster, Collections.emptySortedMap());
    }

    public double expectedWrong() {
        return expectedWrong;
    }

    public boolean hasProbabilities() {
        return hasProbabilities;
    }
}
