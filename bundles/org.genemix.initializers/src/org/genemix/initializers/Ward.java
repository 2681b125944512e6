package org.genemix.initializers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Initializer;
import org.genemix.api.Memberships;
import org.genemix.api.StartRequest;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;

/**
 * Ward's hierarchical clustering (1963), cut at K. Its cost is quadratic, so above a few thousand genes it runs on a
 * sample, and every gene goes to the nearest of the sample's cluster means.
 */
public final class Ward implements Initializer {
    private static final int MOST_GENES = 2000;

    private record Merge(int kept, int absorbed, double cost) {}

    @Override
    public List<Memberships> propose(StartRequest request) {
        int[] labels = partition(request.profiles(), request.clusters(), request.random(0), request.supervisor());
        return List.of(Memberships.ofLabels(labels, request.clusters()));
    }

    static int[] partition(double[][] profiles, int clusters, RandomGenerator random, Supervisor supervisor) {
        double[][] points = Centres.sample(profiles, MOST_GENES, random);
        int[] labels = cut(merges(points, supervisor), clusters);
        if (points.length == profiles.length) {
            return labels;
        }
        return new Centres.Points(profiles)
                .nearest(Centres.means(points, labels, Arrays.copyOf(points, clusters)), supervisor);
    }

    /** Follows a chain of nearest neighbours until two are each other's nearest, and merges those. */
    private static List<Merge> merges(double[][] points, Supervisor supervisor) {
        double[][] centres = points.clone();
        int[] sizes = new int[points.length];
        Arrays.fill(sizes, 1);
        var merges = new ArrayList<Merge>();
        // A merged cluster keeps the lower number, so cluster 0 is always there to start from.
        int[] chain = new int[points.length];
        int length = 1;
        while (merges.size() < points.length - 1) {
            supervisor.checkCancelled();
            int last = chain[length - 1];
            int previous = length > 1 ? chain[length - 2] : -1;
            int nearest = previous;
            double least = previous < 0 ? Double.POSITIVE_INFINITY : cost(centres, sizes, last, previous);
            for (int other = 0; other < points.length; other++) {
                double cost = other == last || sizes[other] == 0
                        ? Double.POSITIVE_INFINITY
                        : cost(centres, sizes, last, other);
                if (cost < least) {
                    least = cost;
                    nearest = other;
                }
            }
            if (nearest == previous) {
                var merge = new Merge(Math.min(last, previous), Math.max(last, previous), least);
                merges.add(merge);
                apply(merge, centres, sizes);
                length = Math.max(1, length - 2);
            } else {
                chain[length++] = nearest;
            }
        }
        return merges;
    }

    /** The rise in the sum of squares: n_a n_b / (n_a + n_b) · |c_a − c_b|². */
    private static double cost(double[][] centres, int[] sizes, int a, int b) {
        return (double) sizes[a] * sizes[b] / (sizes[a] + sizes[b]) * Vectors.squaredDistance(centres[a], centres[b]);
    }

    private static void apply(Merge merge, double[][] centres, int[] sizes) {
        double[] kept = centres[merge.kept()];
        double[] absorbed = centres[merge.absorbed()];
        double share = (double) sizes[merge.absorbed()] / (sizes[merge.kept()] + sizes[merge.absorbed()]);
        centres[merge.kept()] = IntStream.range(0, kept.length)
                .mapToDouble(i -> kept[i] + share * (absorbed[i] - kept[i]))
                .toArray();
        sizes[merge.kept()] += sizes[merge.absorbed()];
        sizes[merge.absorbed()] = 0;
    }

    /** Makes all but the K − 1 dearest merges. */
    private static int[] cut(List<Merge> merges, int clusters) {
        int[] parents = IntStream.rangeClosed(0, merges.size()).toArray();
        merges.stream()
                .sorted(Comparator.comparingDouble(Merge::cost))
                .limit(parents.length - clusters)
                .forEachOrdered(merge -> parents[merge.absorbed()] = merge.kept());
        // A parent has a lower number than its child, so it already points to its root.
        Arrays.setAll(parents, point -> parents[parents[point]]);
        return Centres.inOrderOfAppearance(parents);
    }
}
