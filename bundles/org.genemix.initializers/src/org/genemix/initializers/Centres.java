package org.genemix.initializers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.StartRequest;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Features;

/** Points in the space of the genes' profiles. */
final class Centres {
    private Centres() {}

    /** All profiles if there are at most this many, else a random sample of this size, in their order. */
    static double[][] sample(double[][] profiles, int most, RandomGenerator random) {
        if (profiles.length <= most) {
            return profiles;
        }
        double[][] sample = new double[most][];
        int taken = 0;
        for (int gene = 0; taken < most; gene++) {
            if (random.nextInt(profiles.length - gene) < most - taken) {
                sample[taken++] = profiles[gene];
            }
        }
        return sample;
    }

    /** The points laid out for {@link #nearest}, as distances from the first, so that an offset in the data costs no digits. */
    static final class Points {
        private final double[] origin;
        private final Features features;

        Points(double[][] points) {
            origin = points[0];
            features = Features.of(points.length, origin.length, point -> minus(points[point], points[0]));
        }

        /** For each point x, the nearest centre c: the one with the largest c·x − |c|² / 2. */
        int[] nearest(double[][] centres, Supervisor supervisor) {
            supervisor.checkCancelled();
            return features.best(
                    Arrays.stream(centres)
                            .mapToDouble(centre -> -0.5 * Vectors.squaredDistance(centre, origin))
                            .toArray(),
                    Arrays.stream(centres).map(centre -> minus(centre, origin)).toArray(double[][]::new));
        }

        private static double[] minus(double[] a, double[] b) {
            double[] difference = new double[a.length];
            for (int i = 0; i < a.length; i++) {
                difference[i] = a[i] - b[i];
            }
            return difference;
        }
    }

    /** The mean of each label's points; for a label that has none, its previous centre. */
    static double[][] means(double[][] points, int[] labels, double[][] previous) {
        double[][] sums = new double[previous.length][points[0].length];
        int[] sizes = new int[previous.length];
        for (int point = 0; point < points.length; point++) {
            double[] sum = sums[labels[point]];
            sizes[labels[point]]++;
            for (int i = 0; i < sum.length; i++) {
                sum[i] += points[point][i];
            }
        }
        return IntStream.range(0, sums.length)
                .mapToObj(k -> sizes[k] == 0
                        ? previous[k]
                        : Arrays.stream(sums[k]).map(sum -> sum / sizes[k]).toArray())
                .toArray(double[][]::new);
    }

    /** The partitions that the restarts give, each once, whatever its clusters are called. */
    static List<Memberships> distinctPartitions(StartRequest request, Function<RandomGenerator, int[]> restart) {
        List<Integer> restarts = IntStream.range(0, request.restarts()).boxed().toList();
        var partitions = new ArrayList<int[]>();
        for (int[] labels : request.supervisor().map(restarts, number -> restart.apply(request.random(number)))) {
            int[] renamed = inOrderOfAppearance(labels);
            if (partitions.stream().noneMatch(known -> Arrays.equals(known, renamed))) {
                partitions.add(renamed);
            }
        }
        return partitions.stream()
                .map(labels -> Memberships.ofLabels(labels, request.clusters()))
                .toList();
    }

    /** The same partition, with clusters numbered from 0 as they first appear. */
    static int[] inOrderOfAppearance(int[] labels) {
        int[] numbers = new int[Arrays.stream(labels).max().orElse(0) + 1];
        Arrays.fill(numbers, -1);
        int[] renamed = new int[labels.length];
        int seen = 0;
        for (int point = 0; point < labels.length; point++) {
            if (numbers[labels[point]] < 0) {
                numbers[labels[point]] = seen++;
            }
            renamed[point] = numbers[labels[point]];
        }
        return renamed;
    }
}
