package org.genemix.view.traits;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Table;
import org.genemix.result.Result;

/** How well each cluster of combined experiments holds together in each of them. */
public final class Coherence {
    private Coherence() {}

    private record Row(String cluster, String set, int genes, double correlation) {}

    /** The mean correlation between two of n genes, from the sum s of their unit directions: (|s|² − n) / (n (n − 1)). */
    public static double meanCorrelation(double[] sum, int genes) {
        return genes < 2 ? Double.NaN : (Vectors.dot(sum, sum) - genes) / (genes * (genes - 1.0));
    }

    /** Empty for a single experiment. */
    public static Optional<Table> of(Scores scores) {
        return scores.data().design().dataSets().map(scores.data()::groups).map(sets -> {
            List<Row> rows = scores.clusters().stream()
                    .flatMap(cluster -> {
                        List<double[]> genes = scores.hubs(cluster).stream()
                                .map(scores::direction)
                                .toList();
                        return IntStream.range(0, sets.size())
                                .mapToObj(set -> row(cluster, sets.levels().get(set), sets.members(set), genes));
                    })
                    .toList();
            return Table.of(Result.BY_DATA_SET, "Each cluster in each data set", rows.size())
                    .withCaption(
                            "genes counts those that the data set has, and correlation is the mean between two of them over its samples. Near 0, the cluster does not respond there, and rests on the other sets.")
                    .texts("cluster", row -> rows.get(row).cluster())
                    .texts("dataSet", row -> rows.get(row).set())
                    .numbers("genes", row -> rows.get(row).genes())
                    .numbers("correlation", row -> rows.get(row).correlation());
        });
    }

    private static Row row(String cluster, String set, int[] samples, List<double[]> genes) {
        List<double[]> present = genes.stream()
                .map(gene -> Vectors.unit(Vectors.select(gene, samples)))
                .filter(own -> Vectors.dot(own, own) > 0)
                .toList();
        double[] sum = new double[samples.length];
        present.forEach(own -> Vectors.add(sum, 1, own));
        return new Row(cluster, set, present.size(), meanCorrelation(sum, present.size()));
    }
}
