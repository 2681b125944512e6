package org.genemix.mixture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Simulator;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DispersionsTest {
    private static final int GENES = 3000;
    private static final Supervisor ALONE = new Supervisor() {};

    /** If the posteriors are right, half of the true dispersions lie below their median, and 91.7% between the outer nodes. */
    @ParameterizedTest
    @EnumSource(ValueScale.class)
    void posteriorsHoldTheTruthAsOftenAsTheySay(ValueScale scale) {
        var random = new SplittableRandom(1);
        double[] sizes = scale == ValueScale.COUNTS
                ? new double[] {0.5, 1, 2, 1, 1, 0.7, 1.4}
                : new double[] {1, 1, 1, 1, 1, 1, 1};
        int[] shapes = IntStream.range(0, GENES)
                .map(gene -> (int) Math.ceil(20 * Math.exp(random.nextGaussian(0, 0.8))))
                .toArray();
        double[][] values = Arrays.stream(shapes)
                .mapToObj(shape -> IntStream.range(0, sizes.length)
                        .mapToDouble(sample -> random.nextDouble() < 0.05
                                ? Double.NaN
                                : draw(scale, sizes[sample] * (sample < 3 ? 100 : 300), shape, random))
                        .toArray())
                .toArray(double[][]::new);
        List<String> samples = List.of("a", "b", "c", "d", "e", "f", "g");
        Dataset data = Dataset.of(
                        ExpressionMatrix.of(Simulator.geneNames(GENES), samples, values),
                        SampleSheet.of(samples).with("group", List.of("x", "x", "x", "y", "y", "y", "y")))
                .groupedBy("group");
        double[][] nodes = (scale == ValueScale.COUNTS
                        ? Dispersions.ofCounts(data, sizes, ALONE)
                        : Dispersions.of(data, scale, ALONE))
                .nodes(data.matrix(), Dispersions.Rule.THREE, ALONE);
        IntToDoubleFunction below = node -> IntStream.range(0, GENES)
                        .filter(gene -> 1.0 / shapes[gene] < nodes[gene][node])
                        .count()
                / (double) GENES;
        assertEquals(0.5, below.applyAsDouble(1), 0.05);
        assertEquals(0.917, below.applyAsDouble(2) - below.applyAsDouble(0), 0.05);
    }

    /** Gamma variables as sums of exponentials, and Poisson counts as the arrivals before a time. */
    private static double draw(ValueScale scale, double mean, int shape, SplittableRandom random) {
        double intensity = mean
                * DoubleStream.generate(random::nextExponential).limit(shape).sum()
                / shape;
        return switch (scale) {
            case LOGGED -> random.nextGaussian(mean, Math.sqrt(1.0 / shape));
            case INTENSITIES -> intensity;
            case COUNTS ->
                DoubleStream.iterate(
                                random.nextExponential(),
                                time -> time < intensity,
                                time -> time + random.nextExponential())
                        .count();
        };
    }
}
