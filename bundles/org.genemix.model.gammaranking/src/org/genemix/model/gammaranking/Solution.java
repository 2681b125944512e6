package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
        int[] counts = new int[genes];
        forEachPosterior(mixture, (gene, k, posterior) -> counts[gene]++);
        int[][] listed = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        double[][] posteriors = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        int[] filled = new int[genes];
        forEachPosterior(mixture, (gene, k, posterior) -> {
            listed[gene][filled[gene]] = k;
            posteriors[gene][filled[gene]++] = posterior;
        });
        return Memberships.ofSparseWeights(listed, posteriors, columns.size());
    }

    private interface Visitor {
        void visit(int gene, int cluster, double posterior);
    }

    private void forEachPosterior(double[] mixture, Visitor visitor) {
        for (int k = 0; k < columns.size(); k++) {
            Column column = columns.get(k);
            double weight = weights.get(k);
            for (int at = 0; at < column.genes.length; at++) {
                double posterior = weight * column.densities[at] / mixture[column.genes[at]];
                if (posterior >= 1e-12) {
                    visitor.visit(column.genes[at], k, posterior);
                }
            }
        }
    }
}
