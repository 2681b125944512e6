package org.genemix.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.SetAside;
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
    public static final String SCORES = "scores";
    public static final String TRAITS = "traits";
    public static final String BY_TRAIT = "by-trait";
    public static final String DATA_SETS = "data-sets";
    public static final String BY_DATA_SET = "by-data-set";
    public static final String SCATTERED = "scattered";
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
            boolean sortsByPattern,
            boolean isCohort,
            Map<String, String> titles) {
        /** What its clusters are called. */
        public String noun() {
            return isCohort ? "module" : "cluster";
        }

        /** A cluster in plain words, such as "up in trt", if its name is a notation. */
        public String titleOf(String cluster) {
            return titles.getOrDefault(cluster, cluster);
        }

        /** A table with its clusters in those words. */
        public Table titled(Table table) {
            return Table.of(table.name(), table.title(), table.rows())
                    .withCaption(table.caption())
                    .with(table.columns().stream()
                            .map(column -> column instanceof Table.TextColumn texts
                                            && Set.of("cluster", "overlapsWith").contains(column.name())
                                    ? new Table.TextColumn(
                                            column.name(),
                                            row -> titleOf(texts.cells().apply(row)))
                                    : column)
                            .toList());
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

    public Result with(Notes other) {
        return with(tables, figures, other);
    }

    /** With another summary. The earlier one no longer holds of it, and goes to the details after these words. */
    public Result restated(List<String> sentences, String before) {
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
                notes.withDetails(
                        Stream.concat(Stream.of(before + ": " + String.join(" ", summary)), notes.details().stream())
                                .toList()));
    }

    /** The summary, and what each later analysis found. */
    public List<String> findings() {
        return Stream.concat(summary.stream(), notes.additions().stream().map(Notes.Note::finding))
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** Each gene's largest log2 change from the reference, with its sign; NaN where there is none. */
    public IntToDoubleFunction changes() {
        return geneList()
                .flatMap(list -> Stream.of("log2Change", "log2FoldChange")
                        .flatMap(name -> list.columns().stream()
                                .filter(column -> column instanceof Table.NumberColumn
                                        && column.name().equals(name)))
                        .findFirst())
                .map(column -> ((Table.NumberColumn) column).cells())
                .orElse(gene -> Double.NaN);
    }

    /** The group in which that change is; the empty string where that is not known. */
    public IntFunction<String> changePlaces() {
        return geneList()
                .filter(list -> list.columns().stream()
                        .anyMatch(column -> column instanceof Table.TextColumn
                                && column.name().equals("changeAt")))
                .<IntFunction<String>>map(
                        list -> gene -> list.text("changeAt", gene).replaceFirst("^NA$", ""))
                .orElse(gene -> "");
    }

    /** Where a gene is, in plain words: its cluster, or why it is in none. */
    public String placeOf(GeneResult gene) {
        return gene.isAssigned()
                ? family.titleOf(gene.cluster())
                : gene.isSetAside(SetAside.FLAT)
                        ? "flat"
                        : gene.isSetAside(SetAside.SCATTERED) ? "scattered" : gene.cluster();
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

    /** What each of the genes is called. */
    public List<GeneName> names() {
        return GeneNames.of(this);
    }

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
        sets.replaceAll((cluster, terms) -> terms.stream().distinct().toList());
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

    /** With these in the place of any of their names. */
    public Result withTables(List<Table> others) {
        return with(Addition.replacing(tables, others, Table::name), figures, notes);
    }

    /** Of clusters that stand for patterns, those in which next to no gene changes. */
    public Set<String> unchangedClusters() {
        return geneList()
                .filter(any -> !family.titles().isEmpty())
                .map(list -> GeneResult.members(clusters, genes).entrySet().stream()
                        .filter(cluster -> cluster.getValue().stream()
                                        .filter(gene -> !(list.number("q", gene) > 0.05))
                                        .count()
                                < 0.01 * cluster.getValue().size())
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet()))
                .orElse(Set.of());
    }
}
