package org.genemix.export;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Table;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.view.DisplayedData;

/** The analysed genes with their prepared values: cluster by cluster, the surest first, and the samples by group. */
final class ClusteredValues {
    private final List<GeneResult> genes;
    private final ExpressionMatrix matrix;

    ClusteredValues(DisplayedData data, Result visible) {
        var places = new HashMap<String, Integer>();
        visible.clusters().forEach(cluster -> places.put(cluster, places.size()));
        List<GeneResult> all = visible.genes();
        List<Integer> order = IntStream.range(0, all.size())
                .filter(gene -> all.get(gene).isAnalysed())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(
                                gene -> places.getOrDefault(all.get(gene).cluster(), places.size()))
                        .thenComparingDouble(gene -> -all.get(gene).probability()))
                .toList();
        genes = order.stream().map(all::get).toList();
        matrix = data.data()
                .matrix()
                .selectGenes(order.stream().mapToInt(data::row).toArray())
                .selectSamples(data.sampleOrder());
    }

    List<GeneResult> genes() {
        return genes;
    }

    ExpressionMatrix matrix() {
        return matrix;
    }

    Table table() {
        return Table.of("values", "The values that were clustered", genes.size())
                .texts("gene", row -> genes.get(row).gene())
                .texts("cluster", row -> genes.get(row).cluster())
                .numbers(matrix.samples(), matrix::row);
    }
}
