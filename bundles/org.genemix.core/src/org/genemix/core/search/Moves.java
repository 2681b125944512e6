package org.genemix.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Fit;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.data.Vectors;
import org.jspecify.annotations.Nullable;

/** Makes starts from a fit by splitting a cluster, removing one, or both. It sees only memberships and profiles. */
final class Moves {
    private static final int POWER_ITERATIONS = 6;
    private static final double TAIL = 0.06;

    /** Enough genes to find a cluster's longest direction. */
    private static final int MOST_MEMBERS = 1000;

    /** One cluster, and the side of it on which each gene would fall. */
    private record Split(int cluster, double promise, IntPredicate side) {}

    private final double[][] profiles;
    private final Memberships memberships;
    private final double[][] weights;
    private final RandomGenerator random;

    Moves(Fit fit, double[][] profiles, RandomGenerator random) {
        this.profiles = profiles;
        this.random = random;
        memberships = fit.memberships();
        weights = new double[memberships.clusters()][];
        Arrays.setAll(weights, memberships::weights);
    }

    /** The fit's own clusters, as a start for another structure. */
    Start unchanged() {
        return new Start.Partition(memberships);
    }

    /** Up to this many starts with one cluster more, the most promising first. */
    List<Start> splits(int most) {
        return splits().stream().limit(most).map(split -> start(split, -1)).toList();
    }

    /** Up to this many starts with one cluster fewer. The genes of the removed one are left for the E-step to place. */
    List<Start> removals(int most) {
        return removable().stream()
                .limit(most)
                .map(removed -> start(null, removed))
                .toList();
    }

    /** Up to this many starts with one cluster removed and another split. */
    List<Start> exchanges(int most) {
        List<Split> splits = splits();
        List<Integer> removable = removable();
        record Pair(int split, int removal) {}
        return IntStream.range(0, splits.size())
                .boxed()
                .flatMap(split -> IntStream.range(0, removable.size()).mapToObj(removal -> new Pair(split, removal)))
                .filter(pair -> splits.get(pair.split()).cluster() != removable.get(pair.removal()))
                .sorted(Comparator.comparingInt(pair -> (pair.split() + 2) * (pair.removal() + 1)))
                .limit(most)
                .map(pair -> start(splits.get(pair.split()), removable.get(pair.removal())))
                .toList();
    }

    private Start start(@Nullable Split split, int removed) {
        var rows = new ArrayList<double[]>();
        for (int cluster = 0; cluster < weights.length; cluster++) {
            double[] own = weights[cluster];
            if (split != null && cluster == split.cluster()) {
                double[] far = IntStream.range(0, own.length)
                        .mapToDouble(gene -> own[gene] > 1e-6 && split.side().test(gene) ? own[gene] : 0)
                        .toArray();
                rows.add(far);
                rows.add(IntStream.range(0, own.length)
                        .mapToDouble(gene -> own[gene] - far[gene])
                        .toArray());
            } else if (cluster != removed) {
                rows.add(own);
            }
        }
        return new Start.Partition(Memberships.ofWeights(rows.toArray(double[][]::new)));
    }

    /** The clusters, by how little the likelihood would lose without each: about −Σ ln(1 − posterior). */
    private List<Integer> removable() {
        double[] losses = Arrays.stream(weights)
                .mapToDouble(row -> Arrays.stream(row)
                        .filter(weight -> weight > 1e-3)
                        .map(weight -> -Math.log(Math.max(1 - weight, 1e-8)))
                        .sum())
                .toArray();
        return IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cluster -> losses[cluster]))
                .toList();
    }

    private List<Split> splits() {
        int[] labels = memberships.labels();
        return IntStream.range(0, weights.length)
                .boxed()
                .flatMap(cluster -> splits(
                        cluster,
                        IntStream.range(0, labels.length)
                                .filter(gene -> labels[gene] == cluster)
                                .toArray()))
                .sorted(Comparator.comparingDouble(split -> -split.promise()))
                .toList();
    }

    /** Across its longest direction, in the middle or near either end; across a random one; and into core and fringe. */
    private Stream<Split> splits(int cluster, int[] members) {
        if (members.length < 2) {
            return Stream.empty();
        }
        int count = Math.min(members.length, MOST_MEMBERS);
        List<double[]> points = IntStream.range(0, count)
                .mapToObj(index -> profiles[members[(int) ((long) index * members.length / count)]])
                .toList();
        double[] centre = new double[points.get(0).length];
        points.forEach(point -> Arrays.setAll(centre, i -> centre[i] + point[i] / count));
        double[] chance = random.doubles(centre.length, -1, 1).toArray();
        double[] longest = chance.clone();
        double scatter = 0;
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            scatter = stretch(longest, points, centre);
        }
        double promise = scatter * members.length / count;
        double radius = Vectors.quantile(
                Vectors.sorted(points.stream()
                        .mapToDouble(point -> Vectors.squaredDistance(point, centre))
                        .toArray()),
                0.7);
        double[] positions = Vectors.sorted(points.stream()
                .mapToDouble(point -> along(longest, point, centre))
                .toArray());
        double low = Vectors.quantile(positions, TAIL);
        double high = Vectors.quantile(positions, 1 - TAIL);
        return promise > 0
                ? Stream.of(
                        new Split(cluster, promise / 3, gene -> along(longest, profiles[gene], centre) < low),
                        new Split(cluster, promise / 3, gene -> along(longest, profiles[gene], centre) > high),
                        new Split(cluster, promise, gene -> along(longest, profiles[gene], centre) > 0),
                        new Split(
                                cluster, promise / 2, gene -> Vectors.squaredDistance(profiles[gene], centre) > radius),
                        new Split(cluster, promise / 4, gene -> along(chance, profiles[gene], centre) > 0))
                : Stream.empty();
    }

    /** One step of the power method, in place; returns the scatter along the direction. */
    private static double stretch(double[] direction, List<double[]> points, double[] centre) {
        double[] next = new double[centre.length];
        for (double[] point : points) {
            double position = along(direction, point, centre);
            for (int i = 0; i < next.length; i++) {
                next[i] += position * (point[i] - centre[i]);
            }
        }
        double length = Math.sqrt(Vectors.squaredDistance(next, new double[next.length]));
        Arrays.setAll(direction, i -> length > 0 ? next[i] / length : 0);
        return length;
    }

    private static double along(double[] direction, double[] point, double[] centre) {
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            sum += direction[i] * (point[i] - centre[i]);
        }
        return sum;
    }
}
