package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.analysis.Located;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.core.view.DisplayedData;
import org.genemix.core.view.HeatMapCells;
import org.genemix.io.names.NameColumns;
import org.genemix.io.result.ResultReader;
import org.genemix.result.ClusterLabels;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.Result;

/**
 * A result folder, read and made ready to show. Immutable, and made off the UI thread.
 *
 * @param result the stored one, under the user's names for its clusters
 * @param genes a row for each of the result's genes
 * @param ownNames the clusters' names before the user's
 * @param clusterNumbers the number of each cluster, by its shown name
 */
public record OpenResult(
        Path folder,
        StoredAnalysis stored,
        Result result,

        DisplayedData data,
        HeatMapCells cells,
        Table genes,
        List<String> ownNames,
        Map<String, Integer> clusterNumbers) {
    static OpenResult read(Catalog catalog, Path path) {
        Path folder = new ResultReader(path).folder();
        return of(catalog, folder, StoredAnalysis.read(folder));
    }

    /** The analysis that this folder holds. */
    static OpenResult of(Catalog catalog, Path folder, StoredAnalysis stored) {
        DisplayedData data = stored.displayed();
        return of(catalog, folder.toAbsolutePath().normalize(), stored, data, new HeatMapCells(data));
    }

    /** The same data with a result whose names or additions have changed. */
    public OpenResult with(Catalog catalog, Result changed) {
        return of(catalog, folder, stored.with(changed), data, cells);
    }

    OpenResult movedTo(Path other) {
        return new OpenResult(other, stored, result, data, cells, genes, ownNames, clusterNumbers);
    }

    private static OpenResult of(
            Catalog catalog, Path folder, StoredAnalysis stored, DisplayedData data, HeatMapCells cells) {
        Result result = ClusterLabels.applied(stored.result()
                .with(
                        stored.result().tables(),
                        stored.figures(catalog, data),
                        stored.result().notes()));
        var numbers = new HashMap<String, Integer>();
        result.clusters().forEach(name -> numbers.put(name, numbers.size()));
        return new OpenResult(
                folder,
                stored,
                result,
                data,
                cells,
                genes(result, stored.inputs()),
                stored.result().regrouped().clusters(),
                numbers);
    }

    /** What a biologist looks for comes first. */
    private static Table genes(Result result, Inputs inputs) {
        List<GeneResult> genes = result.genes();
        IntFunction<String> names = Located.names(result);
        boolean symbols = IntStream.range(0, genes.size())
                .anyMatch(gene -> !names.apply(gene).equals(genes.get(gene).gene()));
        Function<String, List<Table.Column>> listed = wanted -> result.geneList().stream()
                .flatMap(list -> list.columns().stream())
                .filter(column -> wanted.equals(column.name()))
                .toList();
        return Table.of("genes", "Genes", genes.size())
                .texts(symbols ? "symbol" : "gene", names)
                .texts("cluster", gene -> genes.get(gene).cluster())
                .with(result.geneList().stream()
                        .map(list -> new Table.NumberColumn("log2FC", gene -> list.number("log2FoldChange", gene)))
                        .toList())
                .with(listed.apply("q"))
                .numbers("probability", gene -> genes.get(gene).probability())
                .with(result.subclusters().isPresent() ? listed.apply("subcluster") : List.of())
                .with(
                        symbols
                                ? List.of(new Table.TextColumn(
                                        "gene", gene -> genes.get(gene).gene()))
                                : List.of())
                .texts("note", gene -> genes.get(gene).note())
                .with(inputs.geneAnnotations().entrySet().stream()
                        .filter(column -> column.getValue().size() == genes.size()
                                && !(symbols && NameColumns.namesSymbols(column.getKey())))
                        .map(column -> new Table.TextColumn(column.getKey(), column.getValue()::get))
                        .toList());
    }

    public String name() {
        return String.valueOf(folder.getFileName());
    }

    /** −1 for a gene that is in none. */
    public int clusterOf(int gene) {
        return clusterNumbers.getOrDefault(result.genes().get(gene).cluster(), -1);
    }
}
