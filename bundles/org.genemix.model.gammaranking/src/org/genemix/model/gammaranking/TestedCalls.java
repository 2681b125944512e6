package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;

/**
 * Of two groups, each gene's direction as the test of its linear model decides it.
 *
 * @param rate the false discovery rate at which a gene changes
 */
record TestedCalls(Dataset data, double rate) {
    private static final double USUAL_RATE = 0.05;

    /** Empty unless the options ask for it. */
    static Optional<TestedCalls> of(Dataset data, Options options) {
        if (!options.find(GammaRanking.CALLS).equals(Optional.of(GammaRanking.TEST))) {
            return Optional.empty();
        }
        if (data.groups().size() != 2) {
            throw new InputException("--calls test says up or down, so it needs two groups, and there are "
                    + data.groups().size() + ". Leave it out, or choose two with --where.");
        }
        // Replicates that do not vary leave no test, and then the likeliest ordering stands.
        return data.matrix()
                .fit(0)
                .filter(fit -> !Double.isNaN(fit.variance()))
                .map(any -> new TestedCalls(
                        data, options.find(GammaRanking.TARGET_FDR).orElse(USUAL_RATE)));
    }

    double q(int gene) {
        return data.matrix().fit(gene).orElseThrow().q();
    }

    /** The same probabilities, with each gene in the ordering that its test gives. */
    Posteriors decide(Posteriors likeliest, Orderings orderings, boolean mayBeEqual) {
        int[] canonical = data.groups().canonicalLevels();
        int equal = orderings.structure(new double[] {1, 1});
        int up = orderings.structure(new double[] {1, 2});
        int down = orderings.structure(new double[] {2, 1});
        int[] decided = IntStream.range(0, data.matrix().geneCount())
                .map(gene -> {
                    double[] means = data.matrix().fit(gene).orElseThrow().means();
                    return mayBeEqual && !(q(gene) <= rate)
                            ? equal
                            : means[canonical[1]] > means[canonical[0]] ? up : down;
                })
                .toArray();
        List<Integer> structures = Stream.concat(
                        likeliest.structures().stream(),
                        Arrays.stream(decided).distinct().sorted().boxed())
                .distinct()
                .toList();
        double[][] weights = IntStream.range(0, structures.size())
                .mapToObj(k -> k < likeliest.structures().size()
                        ? likeliest.memberships().weights(k)
                        : new double[decided.length])
                .toArray(double[][]::new);
        return new Posteriors(
                structures,
                Memberships.ofWeights(weights)
                        .withLabels(
                                Arrays.stream(decided).map(structures::indexOf).toArray()),
                likeliest.heldOut());
    }
}
