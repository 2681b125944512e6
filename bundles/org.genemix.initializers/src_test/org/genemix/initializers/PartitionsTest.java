package org.genemix.initializers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionsTest {
    private static final Supervisor ALONE = new Supervisor() {};

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void wardIsTheGreedyMergeOfLeastSquares(int seed) {
        var random = new SplittableRandom(seed);
        double[][] points =
                Stream.generate(() -> random.doubles(3).toArray()).limit(25).toArray(double[][]::new);
        int[] labels = IntStream.range(0, points.length).toArray();
        for (int clusters = points.length - 1; clusters >= 1; clusters--) {
            int[] before = labels;
            labels = Arrays.stream(before)
                    .distinct()
                    .boxed()
                    .flatMap(a -> Arrays.stream(before)
                            .distinct()
                            .filter(b -> b > a)
                            .mapToObj(b -> Arrays.stream(before)
                                    .map(label -> label == b ? a : label)
                                    .toArray()))
                    .min(Comparator.comparingDouble(merged -> squares(points, merged)))
                    .orElseThrow();
            assertArrayEquals(Centres.inOrderOfAppearance(labels), Ward.partition(points, clusters, random, ALONE));
        }
    }

    private static double squares(double[][] points, int[] labels) {
        double[][] means = Centres.means(points, labels, points);
        return IntStream.range(0, points.length)
                .mapToDouble(point -> Vectors.squaredDistance(points[point], means[labels[point]]))
                .sum();
    }

    @Test
    void aSampleIsEnoughToFindClearClustersAmongManyGenes() {
        var random = new SplittableRandom(1);
        int[] truth = IntStream.range(0, 50_000).map(gene -> gene % 4).toArray();
        double[][] points = Arrays.stream(truth)
                .mapToObj(k -> new double[] {100 * k + random.nextDouble(), random.nextDouble()})
                .toArray(double[][]::new);
        assertArrayEquals(truth, Centres.inOrderOfAppearance(Ward.partition(points, 4, random, ALONE)));
        assertArrayEquals(
                truth,
                Centres.inOrderOfAppearance(
                        new Centres.Points(points).nearest(KMeans.centres(points, 4, random, ALONE), ALONE)));
    }
}
