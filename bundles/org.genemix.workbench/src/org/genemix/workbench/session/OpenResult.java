package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.core.view.DisplayedData;
import org.genemix.core.view.HeatMapCells;
import org.genemix.io.result.ResultReader;
import org.genemix.result.ClusterLabels;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;

/**
 * A result folder, read and made ready to show. Immutable, and made off the UI thread.
 *
 * @param result the stored one, under the user's names for its clusters
 * @param genes a row for each of the result's genes
 * @param clusterNumbers the number of each cluster, by its shown name
 */
public record OpenResult(
        Path folder,
        StoredAnalysis stored,
        Result result,
        List<Figure> figures,
        DisplayedData data,
        HeatMapCells cells,
        Table genes,
        Map<String, Integer> clusterNumbers) {
    static OpenResult read(Catalog catalog, Path path) {
        Path folder = new ResultReader(path).folder().toAbsolutePath().normalize();
        StoredAnalysis stored = StoredAnalysis.read(folder);
        var data = new DisplayedData(stored.prepared(), stored.result().family());
        return of(catalog, folder, stored, data, new HeatMapCells(data));
    }

    /** The same data with a result whose names or additions have changed. */
    public OpenResult with(Catalog catalog, Result changed) {
        return of(catalog, folder, new StoredAnalysis(changed, stored.inputs()), data, cells);
    }

    OpenResult movedTo(Path other) {
        return new OpenResult(other, stored, result, figures, data, cells, genes, clusterNumbers);
    }

    private static OpenResult of(
            Catalog catalog, Path folder, StoredAnalysis stored, DisplayedData data, HeatMapCells cells) {
        Result result = ClusterLabels.applied(stored.result());
        var numbers = new HashMap<String, Integer>();
        result.clusters().forEach(name -> numbers.put(name, numbers.size()));
        var labels = new ClusterLabels(stored.result());
        Table genes = ResultTables.genes(result.genes())
                .with(stored.inputs().geneAnnotations().entrySet().stream()
                        .filter(column ->
                                column.getValue().size() == result.genes().size())
                        .map(column -> new Table.TextColumn(column.getKey(), column.getValue()::get))
                        .toList());
        return new OpenResult(
                folder,
                stored,
                result,
                stored.figures(catalog).stream().map(labels::of).toList(),
                data,
                cells,
                genes,
                numbers);
    }

    public String name() {
        return String.valueOf(folder.getFileName());
    }

    /** −1 for a gene that is in none. */
    public int clusterOf(int gene) {
        return clusterNumbers.getOrDefault(result.genes().get(gene).cluster(), -1);
    }
}
