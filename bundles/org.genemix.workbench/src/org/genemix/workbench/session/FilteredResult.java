package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.core.report.Overlap;
import org.genemix.core.view.ClusterFigures;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** A result as the views show it, with the genes below some probability hidden. Immutable, and made off the UI thread. */
public final class FilteredResult {
    private final OpenResult content;
    private final double least;
    private final ClusterFigures clusters;
    private final int[] clustered;
    private final int[] listed;
    private final double expectedWrong;
    private final boolean hasProbabilities;

    FilteredResult(OpenResult content, double least) {
        this.content = content;
        this.least = least;
        List<GeneResult> genes = content.result().genes();
        clusters = new ClusterFigures(content.data(), content.result().clusters(), genes, least);
        clustered = clusters.members().values().stream()
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
        listed = IntStream.concat(
                        Arrays.stream(clustered),
                        IntStream.range(0, genes.size())
                                .filter(gene -> !genes.get(gene).isAssigned()
                                        && (least == 0 || genes.get(gene).probability() >= least)))
                .toArray();
        expectedWrong = Overlap.expectedWrong(genes, least);
        hasProbabilities = genes.stream().anyMatch(gene -> !Double.isNaN(gene.probability()));
    }

    private FilteredResult(FilteredResult other, OpenResult content) {
        this.content = content;
        least = other.least;
        clusters = other.clusters;
        clustered = other.clustered;
        listed = other.listed;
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

    public double expectedWrong() {
        return expectedWrong;
    }

    public boolean hasProbabilities() {
        return hasProbabilities;
    }
}
