package org.genemix.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;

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
        List<Warning> warnings,
        List<Table> tables,
        List<Figure> figures,
        Provenance provenance,
        Notes notes) {

    public static final String GENE_LIST = "gene-list";
    public static final String OVERVIEW = "overview";
    public static final String CLUSTER_TERMS = "cluster-terms";
    public static final String SHEET_COLUMNS = "sheet-columns";
    public static final String SCORES = "scores"; public static final String TRAITS = "traits"; public static final String BY_TRAIT = "by-trait"; public static final String DATA_SETS = "data-sets"; public static final String BY_DATA_SET = "by-data-set"; public static final String SCATTERED = "scattered";
    public static final String LEADING_SETS = "leading-sets";

    /**
     * The model family, as it described itself.
     *
     * @param axisColumn the numeric column of the sheet along which profiles are drawn, if the family names one
     * @param sortsByPattern whether it sorts genes by pattern whatever their level
     * @param isCohort whether its clusters are modules, whose genes vary together from sample to sample
 * @param titles plain words for some of the clusters, by their names
     */
    public record Family(
            String id,
            String title,
            String citation,
            ValueScale scale,
            Optional<String> axisColumn,
            boolean sortsByPattern, boolean isCohort, Map<String, String> titles) {
/** What its clusters are called. */
public String noun() { return isCohort ? "module" : "cluster"; }

        /** A cluster in plain words, such as "up in trt", if its name is a notation. */
        public String titleOf(String cluster) {
            return titles.getOrDefault(cluster, cluster);
        }
    }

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

    public Result with(Provenance other, List<Warning> newWarnings) {
        return new Result(
                family,
                criterion,
                chosen,
                optimalityGap,
                candidates,
                clusters,
                genes,
                summary,
                newWarnings,
                tables,
                figures,
                other,
                notes);
    }

    Result withSummary(List<String> sentences) {
        return new Result(
                family,
                criterion,
                chosen,
                optimalityGap,
                candidates,
                clusters,
                genes,
                sentences,
                warnings,
                tables,
                figures,
                provenance,
                notes);
    }

    public Result withGenes(List<String> newClusters, List<GeneResult> newGenes) {
        return new Result(
                family,
                criterion,
                chosen,
                optimalityGap,
                candidates,
                newClusters,
                newGenes,
                summary,
                warnings,
                tables,
                figures,
                provenance,
                notes);
    }

    /** With the genes whose probability is lower left out of their clusters. */
public Result cutAt(double least) { return least == 0 ? this : withGenes(clusters, genes.stream().map(gene -> gene.isAssigned() && gene.probability() < least ? gene.belowThreshold() : gene).toList()); }

/** What each of the genes is called. */
public List<GeneName> names() { return GeneNames.of(this); }

/** With the user's merges and splits, and still under the clusters' own names. */
    public Result regrouped() {
        return Regrouping.of(this).applyTo(this);
    }

    /** The names of the gene sets that lead each cluster, the best first; none until sets are tested. */
    public Map<String, List<String>> leadingSets() {
        var sets = new HashMap<String, List<String>>();
        table(LEADING_SETS)
                .ifPresent(table -> IntStream.range(0, table.rows())
                        .forEach(row -> sets.computeIfAbsent(table.text("cluster", row), cluster -> new ArrayList<>())
                                .add(table.text("term", row))));
        return sets;
    }

    public Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    /** For each gene a name such as "3.2", or the empty string; no list if the clusters were not divided. */
    public Optional<List<String>> subclusters() {
        return geneList()
                .map(list -> IntStream.range(0, list.rows())
                        .mapToObj(row -> list.text("subcluster", row))
                        .map(name -> name.equals(Decimals.MISSING) ? "" : name)
                        .toList())
                .filter(names -> names.stream().anyMatch(name -> !name.isEmpty()));
    }

    /** The product's table with a row for each of the genes.  A family may have put its own in that place. */
    public Optional<Table> geneList() {
        return table(GENE_LIST)
                .filter(list -> list.rows() == genes.size()
                        && list.columns().stream()
                                .map(Table.Column::name)
                                .toList()
                                .containsAll(List.of("symbol", "subcluster", "log2FoldChange", "q")));
    }

    /** How many genes are assigned to each cluster, in the clusters' order. */
    public Map<String, Integer> clusterSizes() {
        return GeneResult.sizes(clusters, genes);
    }
}
