package org.genemix.initializers;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.genemix.api.Initializer;
import org.genemix.api.Memberships;
import org.genemix.api.StartRequest;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;

/** Lloyd's k-means from k-means++ seeds (Arthur and Vassilvitskii 2007), once for each restart. */
public final class KMeans implements Initializer {
    /** Centres are well placed long before every gene has been seen; EM does the rest. */
    private static final int LEAST_SAMPLE = 2000;

    private static final int SAMPLE_PER_CLUSTER = 100;
    private static final int MOST_ITERATIONS = 20;

    @Override
    public List<Memberships> propose(StartRequest request) {
        Centres.Points genes = new Centres.Points(request.profiles());
        return Centres.distinctPartitions(
                request,
                random -> genes.nearest(
                        centres(request.profiles(), request.clusters(), random, request.supervisor()),
                        request.supervisor()));
    }

    static double[][] centres(double[][] profiles, int clusters, RandomGenerator random, Supervisor supervisor) {
        double[][] points = Centres.sample(profiles, Math.max(LEAST_SAMPLE, SAMPLE_PER_CLUSTER * clusters), random);
        double[][] centres = seeds(points, clusters, random);
        Centres.Points sample = new Centres.Points(points);
        int[] labels = new int[0];
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            int[] next = sample.nearest(centres, supervisor);
            if (Arrays.equals(next, labels)) {
                break;
            }
            labels = next;
            centres = Centres.means(points, labels, centres);
        }
        return centres;
    }

    /** Each seed is drawn with probability in proportion to its squared distance from the nearest earlier one. */
    private static double[][] seeds(double[][] points, int clusters, RandomGenerator random) {
        double[][] seeds = new double[clusters][];
        double[] distances = new double[points.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        int next = random.nextInt(points.length);
        for (int k = 0; k < clusters; k++) {
            seeds[k] = points[next];
            double total = 0;
            for (int point = 0; point < points.length; point++) {
                distances[point] = Math.min(distances[point], Vectors.squaredDistance(points[point], seeds[k]));
                total += distances[point];
            }
            double rest = random.nextDouble() * total;
            for (next = 0; next < points.length - 1 && rest >= distances[next]; next++) {
                rest -= distances[next];
            }
        }
        return seeds;
    }
}
