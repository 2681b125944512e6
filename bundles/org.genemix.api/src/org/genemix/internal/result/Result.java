package org.genemix.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;

/**
 * A finished analysis. It can be shown without the family that made it.
 *
 * @param criterion the id of the criterion that chose
 * @param clusters the clusters' names, in the order of their colours
 * @param genes every input gene, in input order
 * @param summary the findings in a few sentences, the most important first
 */
public record Result(
        Family family,
        String criterion,
        CandidateResult chosen,
        OptionalDouble optimalityGap,
        List<CandidateResult> candidates,
        List<String> clusters,
        List<GeneResult> genes,
        List<String> summary,
        List<String> warnings,
        List<Table> tables,
        List<Figure> figures,
        Provenance provenance) {

    /** The model family, as it described itself. */
    public record Family(String id, String title, String citation, ValueScale scale) {}

    public Result withoutFigures() {
        return new Result(
                family,
                criterion,
                chosen,
                optimalityGap,
                candidates,
                clusters,
                genes,
                summary,
                warnings,
                tables,
                List.of(),
                provenance);
    }

    /** How many genes are assigned to each cluster, in the clusters' order. */
    public Map<String, Integer> clusterSizes() {
        var sizes = new LinkedHashMap<String, Integer>();
        clusters.forEach(cluster -> sizes.put(cluster, 0));
        genes.forEach(gene -> sizes.computeIfPresent(gene.cluster(), (cluster, size) -> size + 1));
        return sizes;
    }
}
