package org.genemix.view;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.SetAside;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** The genes as the window and the report list them. */
public final class GeneRows {
    private GeneRows() {}

    /** A row for each of the result's genes. What a biologist looks for comes first, and a column that says nothing is left out. */
    public static Table table(Result result, List<GeneName> names) {
        List<GeneResult> genes = result.genes();
        boolean named = names.stream().anyMatch(name -> !name.shown().equals(name.id()));
        IntToDoubleFunction changes = result.changes();
        IntFunction<String> places = result.changePlaces();
        Function<String, List<Table.Column>> listed = wanted -> result.geneList().stream()
                .flatMap(list -> list.columns().stream())
                .filter(column -> wanted.equals(column.name()))
                .limit(1)
                .toList();
        Table all = Table.of("genes", "Genes", genes.size())
                .texts(named ? "symbol" : "gene", gene -> names.get(gene).shown())
                .texts("cluster", gene -> result.placeOf(genes.get(gene)))
                .numbers("log2Change", changes)
                .texts("changeAt", places)
                .with(listed.apply("q"))
                .numbers("probability", gene -> genes.get(gene).probability())
                .with(
                        result.family().isCohort()
                                ? Stream.of("hub", "correlation")
                                        .map(listed)
                                        .flatMap(List::stream)
                                        .toList()
                                : listed.apply("subcluster"))
                .with(
                        named
                                ? List.of(new Table.TextColumn(
                                        "gene", gene -> genes.get(gene).gene()))
                                : List.of())
                .texts("description", gene -> names.get(gene).description())
                .texts(
                        "note",
                        gene -> genes.get(gene).note().equals(result.placeOf(genes.get(gene)))
                                ? ""
                                : genes.get(gene).note());
        return Table.of(all.name(), all.title(), all.rows())
                .with(all.columns().stream()
                        .filter(column -> IntStream.range(0, genes.size())
                                .anyMatch(gene -> column instanceof Table.NumberColumn numbers
                                        ? !Double.isNaN(numbers.cells().applyAsDouble(gene))
                                        : !Set.of("", Decimals.MISSING).contains(Cells.brief(column, gene))))
                        .toList());
    }

    /** By cluster, with an unchanged one last; then the scattered, the unassigned, the flat and the excluded. In each the significant come first, by their change, or in a cohort the hubs. */
    public static int[] order(Result result) {
        List<GeneResult> genes = result.genes();
        Optional<Table> list = result.geneList();
        IntToDoubleFunction changes = result.changes();
        var places = new HashMap<String, Integer>();
        Set<String> unchanged = result.unchangedClusters();
        result.clusters().stream()
                .sorted(Comparator.comparing(unchanged::contains))
                .forEachOrdered(cluster -> places.put(cluster, places.size()));
        boolean byHub = result.family().isCohort();
        int[] kinds = genes.stream()
                .mapToInt(gene -> places.getOrDefault(
                        gene.cluster(),
                        places.size()
                                + (gene.isSetAside(SetAside.SCATTERED)
                                        ? 0
                                        : gene.isSetAside(SetAside.FLAT) ? 2 : gene.isAnalysed() ? 1 : 3)))
                .toArray();
        double[] ranks = IntStream.range(0, genes.size())
                .mapToDouble(gene -> list.map(own -> byHub
                                ? own.number("hub", gene)
                                : -GeneList.strength(changes.applyAsDouble(gene), own.number("q", gene)))
                        .orElse(0.0))
                .toArray();
        return IntStream.range(0, genes.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(gene -> kinds[gene]).thenComparingDouble(gene -> ranks[gene]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
