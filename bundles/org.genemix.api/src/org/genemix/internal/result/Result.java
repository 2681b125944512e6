package org.genemix.internal.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        Provenance provenance,
        Notes notes) {

    /**
     * The model family, as it described itself.
     *
     * @param axisColumn the numeric column of the sheet along which profiles are drawn, if the family names one
     * @param sortsByPattern whether it has no K to search, and sorts genes by pattern whatever their level
     */
    public record Family(
            String id,
            String title,
            String citation,
            ValueScale scale,
            Optional<String> axisColumn,
            boolean sortsByPattern) {}

    public Result with(List<Table> newTables, List<Figure> newFigures, Notes newNotes) {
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
                newTables,
                newFigures,
                provenance,
                newNotes);
    }

    public Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    /** How many genes are assigned to each cluster, in the clusters' order. */
    public Map<String, Integer> clusterSizes() {
        return GeneResult.sizes(clusters, genes);
    }
}
