package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;

/**
 * Each gene's probabilities of the orderings, as they are reported.
 *
 * @param structures the clusters: those of positive weight, heaviest first, and then any others that are likely for some gene
 */
record Posteriors(List<Integer> structures, Memberships memberships, Optional<HeldOut> heldOut) {
    /** Smaller probabilities are not kept. */
    static final double NEGLIGIBLE = 1e-12;

    /** From columns that hold probabilities in place of densities. */
    static Posteriors of(List<Column> columns, int genes, Optional<HeldOut> heldOut) {
        int[] counts = new int[genes];
        columns.forEach(column -> IntStream.range(0, column.genes.length)
                .filter(at -> column.densities[at] >= NEGLIGIBLE)
                .forEach(at -> counts[column.genes[at]]++));
        int[][] listed = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        double[][] weights = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        int[] filled = new int[genes];
        for (int k = 0; k < columns.size(); k++) {
            Column column = columns.get(k);
            for (int at = 0; at < column.genes.length; at++) {
                if (column.densities[at] >= NEGLIGIBLE) {
                    int gene = column.genes[at];
                    listed[gene][filled[gene]] = k;
                    weights[gene][filled[gene]++] = Math.min(1, column.densities[at]);
                }
            }
        }
        return new Posteriors(
                columns.stream().map(column -> column.structure).toList(),
                Memberships.ofSparseWeights(listed, weights, columns.size()),
                heldOut);
    }

    /** Under the fitted weights, which is the paper's rule. */
    static Posteriors fitted(Solution solution, int genes) {
        return of(solution.posteriors(genes), genes, Optional.empty());
    }

    /** Each gene's probability of an ordering that passes the test, which sees a structure's blocks. */
    double[] probabilities(Predicate<int[]> test, Structures all, FitContext context) {
        int[] passing = IntStream.range(0, structures.size())
                .filter(k -> test.test(all.blocks(structures.get(k))))
                .toArray();
        double[] sums = IntStream.range(0, memberships.genes())
                .mapToDouble(gene -> Arrays.stream(passing)
                        .mapToDouble(k -> memberships.weight(k, gene))
                        .sum())
                .toArray();
        heldOut.ifPresent(own -> own.addUnlisted(this, test, sums, context));
        return Arrays.stream(sums).map(sum -> Math.min(1, sum)).toArray();
    }
}
