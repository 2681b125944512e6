package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;

/**
 * Each gene's ordering, where the test of its linear model decides whether it changes.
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
        if (data.groups().size() > GammaRanking.FEW_GROUPS) {
            throw new InputException("--calls test is for two or three groups, and there are "
                    + data.groups().size() + ". Leave it out, or choose some with --where.");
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
        int equal = orderings.structure(
                DoubleStream.generate(() -> 1).limit(data.groups().size()).toArray());
        int[] decided = IntStream.range(0, data.matrix().geneCount())
                .map(gene -> mayBeEqual && !(q(gene) <= rate) ? equal : changed(gene, likeliest, orderings))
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

    /** The likeliest ordering in which the group that the linear model finds highest stands above its lowest; failing one, that of its means. */
    private int changed(int gene, Posteriors likeliest, Orderings orderings) {
        double[] canonical = data.matrix().fit(gene).orElseThrow().means();
        double[] means = Arrays.stream(data.groups().canonicalLevels())
                .mapToDouble(group -> canonical[group])
                .toArray();
        List<Integer> ascending = IntStream.range(0, means.length)
                .boxed()
                .sorted(Comparator.comparingDouble(group -> means[group]))
                .toList();
        List<Integer> seen =
                ascending.stream().filter(group -> !Double.isNaN(means[group])).toList();
        return IntStream.range(0, likeliest.structures().size())
                .boxed()
                .filter(k -> {
                    double[] ranks = orderings.ranks(likeliest.structures().get(k));
                    return !seen.isEmpty()
                            && ranks[seen.get(seen.size() - 1)] > ranks[seen.get(0)]
                            && likeliest.memberships().weight(k, gene) > 0;
                })
                .max(Comparator.comparingDouble(k -> likeliest.memberships().weight(k, gene)))
                .map(likeliest.structures()::get)
                .orElseGet(() -> orderings.structure(IntStream.range(0, means.length)
                        .mapToDouble(group -> 1 + ascending.indexOf(group))
                        .toArray()));
    }
}
