package org.genemix.api.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.junit.jupiter.api.Test;

/** What is learnt across genes. */
class LearningTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private double chiSquared(int degrees) {
        return DoubleStream.generate(random::nextGaussian)
                .limit(degrees)
                .map(z -> z * z)
                .sum();
    }

    @Test
    void theVariancePriorIsRecoveredFromGenesOfUnequalDegrees() {
        int[] degrees = random.ints(20_000, 0, 7).toArray();
        double[] squares = Arrays.stream(degrees)
                .mapToDouble(own -> 0.3 * 5 / chiSquared(5) * chiSquared(own))
                .toArray();
        VariancePrior prior = VariancePrior.of(squares, degrees).orElseThrow();
        assertEquals(0.3, prior.variance(), 0.01);
        assertEquals(5, prior.degrees(), 0.6);
        assertEquals((4 * 0.5 + 7) / (4 + 2), new VariancePrior(0.5, 4).moderate(7, 2));
        assertEquals(Optional.empty(), VariancePrior.of(new double[] {0, 0, 1}, new int[] {2, 2, 2}));
    }

    @Test
    void depthsAreFoundWhereEveryGeneHasAZero() {
        double[] depths = {0.25, 0.5, 1, 2, 4};
        double[][] counts = IntStream.range(0, 200)
                .mapToObj(gene -> IntStream.range(0, 5)
                        .mapToDouble(sample -> gene % 5 == sample ? 0 : 4 * (10 + gene) * depths[sample])
                        .toArray())
                .toArray(double[][]::new);
        ExpressionMatrix matrix =
                ExpressionMatrix.of(Simulator.geneNames(200), List.of("a", "b", "c", "d", "e"), counts);
        assertArrayEquals(depths, SizeFactors.of(matrix), 0.01);
        Arrays.stream(counts).forEach(row -> row[1] = 0);
        assertTrue(assertThrows(InputException.class, () -> SizeFactors.of(matrix))
                .getMessage()
                .contains("Sample b"));
    }

    @Test
    void theRateOfAListIsTheMeanDoubtOfItsGenes() {
        assertArrayEquals(
                new double[] {0.05, 0, Double.NaN, 0.2},
                FalseDiscovery.ofPosteriors(new double[] {0.9, 1, Double.NaN, 0.5}),
                1e-12);
    }

    @Test
    void theMedianIsThatOfTheSortedNumbers() {
        for (int trial = 0; trial < 2000; trial++) {
            double[] values = random.ints(random.nextInt(40), 0, 2 + trial % 50)
                    .mapToDouble(value -> value == 0 ? Double.NaN : value)
                    .toArray();
            double[] before = values.clone();
            assertEquals(Vectors.quantile(Vectors.sorted(values), 0.5), Vectors.median(values));
            assertArrayEquals(before, values);
        }
    }
}
