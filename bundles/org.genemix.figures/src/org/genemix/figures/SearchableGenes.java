package org.genemix.figures;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** The data behind the report's table of genes, in the form that report.js reads. */
final class SearchableGenes {
    private SearchableGenes() {}

    /** The clusters' names, the headings, whether each column holds numbers, and the rows: by cluster, the largest change first. */
    static List<List<?>> of(Result result) {
        List<GeneResult> genes = result.genes();
        Optional<Table> list = result.geneList();
        var columns = new LinkedHashMap<String, IntFunction<String>>();
        columns.put("gene", gene -> genes.get(gene).gene());
        list.ifPresent(table -> columns.put("symbol", gene -> known(table.text("symbol", gene))));
        columns.put("cluster", gene -> genes.get(gene).cluster());
        list.ifPresent(table -> columns.put("subcluster", gene -> known(table.text("subcluster", gene))));
        Map<String, IntFunction<String>> numbers = new LinkedHashMap<>();
        numbers.put(
                "probability", gene -> known(Decimals.rounded(genes.get(gene).probability(), 3)));
        list.ifPresent(table -> {
            numbers.put("log2 fold change", gene -> known(Decimals.rounded(table.number("log2FoldChange", gene), 3)));
            numbers.put("q", gene -> known(Decimals.rounded(table.number("q", gene), 2)));
        });
        list.filter(any -> result.family().isCohort()).ifPresent(table -> { numbers.put("correlation", gene -> known(Decimals.rounded(table.number("correlation", gene), 2))); numbers.put("hub", gene -> known(Decimals.exact(table.number("hub", gene)))); }); columns.putAll(numbers);
        columns.put("note", gene -> genes.get(gene).note());
        columns.values()
                .removeIf(cells -> IntStream.range(0, genes.size())
                        .allMatch(gene -> cells.apply(gene).isEmpty()));

        var places = new HashMap<String, Integer>();
        Stream.concat(result.clusters().stream(), Stream.of(GeneResult.UNASSIGNED))
                .forEach(name -> places.put(name, places.size()));
        double[] changes = IntStream.range(0, genes.size())
                .mapToDouble(gene -> list.map(table -> Math.abs(table.number(result.family().isCohort() ? "correlation" : "log2FoldChange", gene)))
                        .filter(Double::isFinite)
                        .orElse(0.0))
                .toArray();
        return List.of(
                result.clusters(),
                List.copyOf(columns.keySet()),
                columns.keySet().stream().map(numbers::containsKey).toList(),
                IntStream.range(0, genes.size())
                        .boxed()
                        .sorted(Comparator.<Integer>comparingInt(gene ->
                                        places.getOrDefault(genes.get(gene).cluster(), places.size()))
                                .thenComparingDouble(gene -> -changes[gene]))
                        .map(gene -> columns.values().stream()
                                .map(cells -> cells.apply(gene))
                                .toList())
                        .toList());
    }

    private static String known(String cell) {
        return cell.equals(Decimals.MISSING) ? "" : cell;
    }
}
