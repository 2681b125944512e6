package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.GeneSelection;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.workbench.kit.Picked;

/**
 * The selected genes of a result, by their places in it.
 *
 * @param wholeClusters the clusters that were selected as such; not to be changed
 */
public record Selection(FilteredResult filtered, Picked picked, BitSet wholeClusters) implements GeneSelection {
    public static Selection ofGenes(FilteredResult filtered, Picked genes) {
        return new Selection(filtered, genes, new BitSet());
    }

    public static Selection ofClusters(FilteredResult filtered, BitSet clusters) {
        return new Selection(filtered, Picked.of(clusters.stream().flatMap(filtered::genesOf)), clusters);
    }

    /** The clusters that were selected, or else that of the leading gene. */
    public IntStream markedClusters() {
        return wholeClusters.isEmpty()
                ? IntStream.of(picked.lead())
                        .filter(gene -> gene >= 0)
                        .map(filtered.openResult()::clusterOf)
                        .filter(cluster -> cluster >= 0)
                : wholeClusters.stream();
    }

    /** One cluster; or, if {@code adding}, these clusters with that one put in or taken out. */
    public Selection withCluster(int cluster, boolean adding) {
        BitSet clusters = adding ? (BitSet) wholeClusters.clone() : new BitSet();
        clusters.flip(cluster);
        return ofClusters(filtered, clusters);
    }

    /** The same selection, less what the other view of the result hides. */
    Selection in(FilteredResult other) {
        // After a merge or a split the clusters have other numbers, so only the genes stay selected.
        if (!wholeClusters.isEmpty()
                && other.openResult().ownNames().equals(filtered.openResult().ownNames())) {
            return ofClusters(other, wholeClusters);
        }
        Picked left = Picked.of(Arrays.stream(other.listed()).filter(picked.rows()::get));
        return ofGenes(
                other,
                picked.lead() >= 0 && left.rows().get(picked.lead()) ? new Picked(left.rows(), picked.lead()) : left);
    }

    @Override
    public Path result() {
        return filtered.openResult().folder();
    }

    @Override
    public List<String> genes() {
        return stored().map(GeneResult::gene).toList();
    }

    @Override
    public List<String> clusters() {
        return stored().map(GeneResult::cluster).toList();
    }

    private Stream<GeneResult> stored() {
        return picked.rows().stream()
                .mapToObj(filtered.openResult().stored().result().genes()::get);
    }

    @Override
    public String toString() {
        return Names.count(picked.rows().cardinality(), "gene") + " of "
                + filtered.openResult().name();
    }
}
