package org.genemix.mixture.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both kinds of kernel against the definitions, at every shape of a tile's edge. */
class KernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    static List<Kernels> kinds() {
        return List.of(new ScalarKernels(), new VectorKernels());
    }

    private double[][] matrix(int rows, int columns, double size) {
        return Stream.generate(() -> random.doubles(columns, -size, size).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void productsAreThoseOfTheDefinition(Kernels kernels) {
        for (int trial = 0; trial < 150; trial++) {
            int clusters = random.nextInt(1, 10);
            int features = random.nextInt(1, 9);
            int genes = Kernels.padded(random.nextInt(1, 60));
            double[] panels = matrix(1, genes * features, 1)[0];
            double[] constants = matrix(1, clusters, 1)[0];
            double[][] coefficients = matrix(clusters, features, 1);
            double[][] values = matrix(clusters, genes, 1);
            double[][] parts = matrix(clusters, features * Kernels.PANEL, 1);
            kernels.combine(values, constants, coefficients, panels, features, genes);
            kernels.weigh(parts, values, panels, features, genes);
            for (int k = 0; k < clusters; k++) {
                double[] expectedSums = new double[features];
                for (int i = 0; i < genes; i++) {
                    double expected = constants[k];
                    for (int f = 0; f < features; f++) {
                        double feature = panels[Kernels.offset(i, features) + f * Kernels.PANEL];
                        expected += coefficients[k][f] * feature;
                        expectedSums[f] += values[k][i] * feature;
                    }
                    assertEquals(expected, values[k][i], 1e-14);
                }
                double[] sums = new double[features];
                Sums.addPanels(parts[k], features, sums, 0);
                assertArrayEquals(expectedSums, sums, 1e-12);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void posteriorsAreRightToThirteenDigits(Kernels kernels) {
        int genes = 251;
        double[][] logs = matrix(5, 256, 17);
        double[] shifts = matrix(1, 5, 2)[0];
        double[][] values = Stream.of(logs).map(double[]::clone).toArray(double[][]::new);
        double[] largest = new double[256];
        double[] totals = new double[256];
        kernels.normalize(values, shifts, largest, totals, genes);
        for (int gene = 0; gene < genes; gene++) {
            int i = gene;
            double[] terms = IntStream.range(0, 5)
                    .mapToDouble(k -> StrictMath.exp(logs[k][i] + shifts[k]))
                    .toArray();
            double total = Arrays.stream(terms).sum();
            assertEquals(StrictMath.log(total), largest[i] + Math.log(totals[i]), 1e-13);
            for (int k = 0; k < 5; k++) {
                assertEquals(terms[k] / total, values[k][i], 1e-13 * terms[k] / total);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void extremesDoNotOverflowAndNaNIsNotHidden(Kernels kernels) {
        double[][] values = {
            Arrays.copyOf(new double[] {-1e9, Double.NEGATIVE_INFINITY, Double.NaN}, 8),
            Arrays.copyOf(new double[] {-1e9, 800, 0}, 8)
        };
        double[] totals = new double[8];
        kernels.normalize(values, new double[2], new double[8], totals, 3);
        assertArrayEquals(new double[] {0.5, 0, Double.NaN}, Arrays.copyOf(values[0], 3), 1e-17);
        assertArrayEquals(new double[] {2, 1, Double.NaN}, Arrays.copyOf(totals, 3), 1e-17);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void logarithmsAreRightToFourteenDigitsAtEverySize(Kernels kernels) {
        double[] given = IntStream.range(0, 1024)
                .mapToDouble(at -> Math.exp(random.nextDouble(-1, 1) * (at % 2 == 0 ? 700 : 0.5)))
                .toArray();
        double[] logs = given.clone();
        kernels.logarithms(logs, 1021);
        for (int at = 0; at < 1021; at++) {
            double expected = StrictMath.log(given[at]);
            assertEquals(expected, logs[at], 1e-14 * Math.max(1, Math.abs(expected)));
        }
    }
}
