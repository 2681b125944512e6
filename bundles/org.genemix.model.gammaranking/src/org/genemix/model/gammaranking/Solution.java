package org.genemix.model.gammaranking;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Memberships;

/**
 * Fitted weights.
 *
 * @param columns those of positive weight, heaviest first
 * @param gap the proven distance of the log-likelihood from its maximum; NaN if none is proven
 */
record Solution(List<Column> columns, List<Double> weights, double logLikelihood, double gap, int rounds) {
    static Solution of(List<Column> columns, WeightSolver solver, Densities densities, double gap, int rounds) {
        double[] weights = solver.weights();
        List<Integer> order = IntStream.range(0, weights.length)
                .filter(j -> weights[j] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -weights[j]))
                .toList();
        return new Solution(
                order.stream().map(columns::get).toList(),
                order.stream().map(j -> weights[j]).toList(),
                densities.logConstant() + solver.logLikelihood(),
                gap,
                rounds);
    }

    /** Each gene's posteriors; those below 1e-12 are left out. */
    Memberships memberships(int genes) {
        double[] mixture = new double[genes];
        IntStream.range(0, columns.size()).forEach(k -> columns.get(k).addTo(mixture, weights.get(k)));
        List<IntStream.Builder> listed =
                Stream.generate(IntStream::builder).limit(genes).toList();
        List<DoubleStream.Builder> posteriors =
                Stream.generate(DoubleStream::builder).limit(genes).toList();
        for (int k = 0; k < columns.size(); k++) {
            Column column = columns.get(k);
            for (int at = 0; at < column.genes.length; at++) {
                double posterior = weights.get(k) * column.densities[at] / mixture[column.genes[at]];
                if (posterior >= 1e-12) {
                    listed.get(column.genes[at]).add(k);
                    posteriors.get(column.genes[at]).add(posterior);
                }
            }
        }
        return Memberships.ofSparseWeights(
                listed.stream().map(list -> list.build().toArray()).toArray(int[][]::new),
                posteriors.stream().map(list -> list.build().toArray()).toArray(double[][]::new),
                columns.size());
    }
}
