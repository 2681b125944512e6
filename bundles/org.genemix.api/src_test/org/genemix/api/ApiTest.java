package org.genemix.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.junit.jupiter.api.Test;

class ApiTest {
    @Test
    void optionsCheckTheirRangeAndNameThemselves() {
        Option<List<Integer>> sizes = Option.integer("sizes", 1, 9, "").list().withDefault("2");
        assertEquals(List.of(2), Options.defaults().get(sizes));
        assertEquals(List.of(3, 4), Options.defaults().with(sizes, "3, 4").get(sizes));
        assertEquals(
                "--sizes: expected a whole number from 1 to 9, not '10'.",
                assertThrows(InputException.class, () -> Options.defaults().with(sizes, "3,10"))
                        .getMessage());
        assertThrows(
                InputException.class, () -> Option.between("rate", 0, 1, "").parse("NaN"));
    }

    @Test
    void sparseAndDenseMembershipsAgree() {
        Memberships dense = Memberships.ofWeights(new double[][] {{0.25, 0}, {0, 0}, {0.75, 1}});
        Memberships sparse =
                Memberships.ofSparseWeights(new int[][] {{0, 2}, {2}}, new double[][] {{0.25, 0.75}, {1}}, 3);
        assertArrayEquals(new int[] {2, 2}, sparse.labels());
        IntStream.range(0, 3).forEach(k -> assertArrayEquals(dense.weights(k), sparse.weights(k)));
        assertEquals(Math.log(0.75), sparse.assignmentLogProbability(), 1e-15);
        assertThrows(IllegalArgumentException.class, () -> Memberships.ofWeights(new double[][] {{Double.NaN}}));
    }

    @Test
    void benjaminiHochbergIsMonotoneAndSkipsMissingTests() {
        assertArrayEquals(
                new double[] {0.04, 0.16 / 3, Double.NaN, 0.16 / 3, 0.5},
                FalseDiscovery.benjaminiHochberg(new double[] {0.01, 0.04, Double.NaN, 0.03, 0.5}),
                1e-15);
    }

    @Test
    void sizeFactorsAreMediansOfRatios() {
        ExpressionMatrix counts = ExpressionMatrix.of(
                List.of("a", "b", "c", "d"), List.of("x", "y"), new double[][] {{1, 4}, {10, 40}, {100, 100}, {0, 7}});
        assertArrayEquals(new double[] {0.5, 2}, SizeFactors.of(counts), 1e-12);
    }

    @Test
    void intensitiesWithManyNegativeValuesAreNotLogs() {
        Function<double[], ValueScale> guess = row ->
                ValueScale.guess(ExpressionMatrix.of(List.of("g"), List.of("a", "b", "c"), new double[][] {row}));
        assertEquals(ValueScale.INTENSITIES, guess.apply(new double[] {-161.8, 2000.5, 30}));
        assertEquals(ValueScale.LOGGED, guess.apply(new double[] {-1.5, 12, 3}));
        assertEquals(ValueScale.COUNTS, guess.apply(new double[] {0, 12, 3}));
    }
}
