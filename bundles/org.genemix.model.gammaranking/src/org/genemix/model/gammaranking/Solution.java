package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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

    /** For each column, its genes' posteriors in place of their densities. */
    List<Column> posteriors(int genes) {
        double[] mixture = new double[genes];
        IntStream.range(0, columns.size()).forEach(k -> columns.get(k).addTo(mixture, weights.get(k)));
        return IntStream.range(0, columns.size())
                .mapToObj(k -> {
                    Column column = columns.get(k);
                    double weight = weights.get(k);
                    double[] own = new double[column.genes.length];
                    Arrays.setAll(own, at -> weight * column.densities[at] / mixture[column.genes[at]]);
                    return new Column(column.structure, column.genes, own);
                })
                .toList();
    }
}
