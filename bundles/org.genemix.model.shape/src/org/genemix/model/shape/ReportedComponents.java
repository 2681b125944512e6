package org.genemix.model.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Memberships;

/**
 * Which components of a mixture are reported as clusters. The others count as scattered.
 *
 * @param clusters their places in the mixture, the largest first
 * @param faint the components that lose their genes with no evidence of change to the flat ones
 */
record ReportedComponents(List<Integer> clusters, Set<Integer> faint) {
    /** A cluster has at least this many significant genes, and this share. */
    private static final int FEWEST_SIGNIFICANT = 5;

    private static final double LEAST_SIGNIFICANT_SHARE = 0.1;

    /** A component is diffuse if it is looser than this, and its 1 − η² is so many times the typical one. */
    private static final double TIGHT = 0.85;

    private static final double DIFFUSE = 3;

    /** With {@code all}, no component counts as scattered. */
    static ReportedComponents of(Profiles profiles, Mixture.Fitted fitted, boolean all) {
        Memberships posteriors = fitted.fit().memberships();
        List<Shapes.Component> components = fitted.shapes().components();
        double[] sizes = new double[components.size()];
        double[] significant = new double[sizes.length];
        var faint = new HashSet<Integer>();
        for (int k = 0; k < sizes.length; k++) {
            double[] weights = posteriors.weights(k);
            significant[k] = profiles.sum(weights, Signal.Evidence.SIGNIFICANT);
            double doubtful = profiles.sum(weights, Signal.Evidence.NONE);
            sizes[k] = significant[k] + profiles.sum(weights, Signal.Evidence.SOME) + doubtful;
            if (significant[k] < sizes[k] / 2) {
                faint.add(k);
                sizes[k] -= doubtful;
            }
        }
        double typical = typicalTightness(components, sizes);
        IntPredicate diffuse = k -> components.get(k).tightness < TIGHT
                && 1 - Math.pow(components.get(k).tightness, 2) > DIFFUSE * (1 - typical * typical);
        var kept = new ReportedComponents(
                IntStream.range(0, sizes.length)
                        .filter(k -> all
                                || (!diffuse.test(k)
                                        && significant[k]
                                                >= Math.max(FEWEST_SIGNIFICANT, LEAST_SIGNIFICANT_SHARE * sizes[k])))
                        .boxed()
                        .toList(),
                faint);
        int[] assigned =
                Answer.memberships(kept.probabilities(profiles, posteriors)).sizes();
        return new ReportedComponents(
                IntStream.range(0, assigned.length)
                        .boxed()
                        .filter(at -> all || assigned[at] > 0)
                        .sorted(Comparator.comparingInt(at -> -assigned[at]))
                        .map(kept.clusters::get)
                        .toList(),
                faint);
    }

    /** That of the median gene. */
    private static double typicalTightness(List<Shapes.Component> components, double[] sizes) {
        double rest = Arrays.stream(sizes).sum() / 2;
        for (int k : IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> components.get(at).tightness))
                .toList()) {
            rest -= sizes[k];
            if (rest <= 0) {
                return components.get(k).tightness;
            }
        }
        return Shapes.TIGHTEST;
    }

    /** The mixture's posteriors as {@link Answer#probabilities} has them. */
    double[][] probabilities(Profiles profiles, Memberships posteriors) {
        int components = posteriors.clusters() - ShapeComponents.BACKGROUNDS;
        double[] scattered = posteriors.weights(components);
        double[] flat = posteriors.weights(components + 1);
        double[][] weights = new double[clusters.size()][profiles.count()];
        for (int k = 0; k < components; k++) {
            double[] own = clusters.contains(k) ? weights[clusters.indexOf(k)] : scattered;
            share(profiles, posteriors.weights(k), own, faint.contains(k) ? flat : own);
        }
        return Stream.concat(Arrays.stream(weights), Stream.of(scattered, flat)).toArray(double[][]::new);
    }

    private static void share(Profiles profiles, double[] weights, double[] withEvidence, double[] without) {
        for (int gene = 0; gene < weights.length; gene++) {
            (profiles.evidence[gene] == Signal.Evidence.NONE ? without : withEvidence)[gene] += weights[gene];
        }
    }
}
