package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.EditedResult;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.internal.text.Names;
import org.genemix.io.names.NameColumns;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.result.View;
import org.genemix.store.ResultReader;
import org.genemix.view.DisplayedData;
import org.genemix.view.GeneRows;
import org.genemix.view.HeatMapCells;

/**
 * A result folder, read and made ready to show. Immutable, and made off the UI thread.
 *
 * @param presented with the view that was saved, and with all its figures
 * @param result under the user's names for its clusters, and with no cut
 * @param genes a row for each of the result's genes
 * @param ownNames the clusters' names before the user's
 * @param clusterNumbers the number of each cluster, by its shown name
 */
public record OpenResult(
        Path folder,
        StoredAnalysis stored,
        EditedResult presented,
        Result result,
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
        var presented = new EditedResult(stored);
        return of(catalog, folder.toAbsolutePath().normalize(), presented, new HeatMapCells(presented.data()));
    }

    /** The same data with a result whose names or additions have changed. */
    public OpenResult with(Catalog catalog, Result changed) {
        return of(catalog, folder, presented.with(changed), cells);
    }

    OpenResult movedTo(Path other) {
        return new OpenResult(other, stored, presented, result, cells, genes, ownNames, clusterNumbers);
    }

    private static OpenResult of(Catalog catalog, Path folder, EditedResult stored, HeatMapCells cells) {
        EditedResult presented = stored.withAllFigures(catalog);
        Result result = presented.with(View.WHOLE).cut();
        var numbers = new HashMap<String, Integer>();
        result.clusters().forEach(name -> numbers.put(name, numbers.size()));
        return new OpenResult(
                folder,
                stored.stored(),
                presented,
                result,
                cells,
                genes(result, stored.stored().inputs()),
                List.copyOf(presented.colours().keySet()),
                numbers);
    }

    /** With the columns of text that the matrix had. */
    private static Table genes(Result result, Inputs inputs) {
        Table table = GeneRows.table(result, result.names());
        List<String> present = table.columns().stream().map(Table.Column::name).toList();
        return table.with(inputs.geneAnnotations().entrySet().stream()
                .filter(column -> column.getValue().size() == table.rows()
                        && !present.contains(column.getKey())
                        && !(present.contains("symbol") && NameColumns.namesSymbols(column.getKey())))
                .map(column -> new Table.TextColumn(column.getKey(), column.getValue()::get))
                .toList());
    }

    public DisplayedData data() {
        return presented.data();
    }

    public boolean isCombined() {
        return !stored.inputs().parts().isEmpty();
    }

    public String name() {
        return String.valueOf(folder.getFileName());
    }

    /** Its name, and what tells it from other runs on the same data. */
    public String label(List<OpenResult> open) {
        Provenance own = result.provenance();
        List<Provenance> kin = open.stream()
                .filter(other -> !other.folder.equals(folder))
                .map(other -> other.result.provenance())
                .filter(other -> other.inputs()
                        .get(0)
                        .sha256()
                        .equals(own.inputs().get(0).sha256()))
                .toList();
        return kin.isEmpty()
                ? name()
                : Stream.concat(
                                Stream.of(Names.count(
                                        result.clusters().size(),
                                        result.family().noun())),
                                own.options().entrySet().stream()
                                        .filter(option -> kin.stream()
                                                .anyMatch(other -> !option.getValue()
                                                        .equals(other.options().get(option.getKey()))))
                                        .limit(3)
                                        .map(option -> option.getKey() + " " + option.getValue()))
                        .collect(Collectors.joining(", ", name() + " (", ")"));
    }

    /** −1 for a gene that is in none. */
    public int clusterOf(int gene) {
        return clusterNumbers.getOrDefault(result.genes().get(gene).cluster(), -1);
    }
}
