package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.core.stored.EditedResult;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.result.View;
import org.genemix.view.ChosenFigures;
import org.genemix.view.ClusterFigures;
import org.genemix.view.GeneRows;

/** A result as the views show it, with the genes below the cuts hidden. Immutable, and made off the UI thread. */
public final class FilteredResult {
    private final OpenResult openResult;
    private final EditedResult presented;
    private final ClusterFigures clusters;
    private final int[] clustered;
    private final int[] listed;
    private final Map<Integer, SortedMap<String, List<Integer>>> subclusters;
    private final boolean hasProbabilities;

    FilteredResult(OpenResult openResult) {
        this(openResult, openResult.presented().view());
    }

    FilteredResult(OpenResult openResult, View view) {
        this.openResult = openResult;
        presented = openResult.presented().with(view);
        List<GeneResult> genes = openResult.result().genes();
        clusters = presented.clusters();
        clustered = clusters.members().values().stream()
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
        IntToDoubleFunction changes = openResult.result().changes();
        listed = Arrays.stream(GeneRows.order(openResult.result()))
                .filter(gene -> !view.isCut()
                        || (genes.get(gene).isAnalysed()
                                && view.cuts().keeps(genes.get(gene), changes.applyAsDouble(gene))))
                .toArray();
        subclusters = new HashMap<>();
        openResult
                .result()
                .subclusters()
                .ifPresent(names -> Arrays.stream(clustered)
                        .forEach(gene -> subclusters
                                .computeIfAbsent(
                                        openResult.clusterOf(gene), cluster -> new TreeMap<>(Names.SHORTEST_FIRST))
                                .computeIfAbsent(names.get(gene), name -> new ArrayList<>())
                                .add(gene)));

        hasProbabilities = genes.stream().anyMatch(gene -> !Double.isNaN(gene.probability()));
    }

    private FilteredResult(FilteredResult other, OpenResult openResult) {
        this.openResult = openResult;
        presented = other.presented;
        clusters = other.clusters;
        clustered = other.clustered;
        listed = other.listed;
        subclusters = other.subclusters;

        hasProbabilities = other.hasProbabilities;
    }

    FilteredResult movedTo(Path folder) {
        return new FilteredResult(this, openResult.movedTo(folder));
    }

    public OpenResult openResult() {
        return openResult;
    }

    public Result result() {
        return openResult.result();
    }

    /** All that is drawn or counted comes from here. */
    public EditedResult presented() {
        return presented;
    }

    public View view() {
        return presented.view();
    }

    /** As a style has it; negative for no cluster. */
    public int colourOf(int cluster) {
        return clusters.clustering().colour(cluster);
    }

    public ChosenFigures chosenFigures() {
        return new ChosenFigures(clusters, presented.cut());
    }

    public ClusterFigures clusters() {
        return clusters;
    }

    /** The genes that are in a cluster, by cluster and the surest first. Not to be changed. */
    public int[] clustered() {
        return clustered;
    }

    /** All genes that pass the cuts, by cluster and the strongest first. Not to be changed. */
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

    public boolean hasProbabilities() {
        return hasProbabilities;
    }
}
