package org.genemix.model.gammaranking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderingTest {
    private static double[] numbers(String list) {
        return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    }

    private static double log(double[] shapes, double[] rates) {
        return new OrderingProbability().log(shapes, rates, shapes.length);
    }

    /** The table is from a separate NumPy program, which sums Theorem 2 in full. */
    @ParameterizedTest
    @CsvFileSource(resources = "ordering-probabilities.tsv", delimiter = '\t', numLinesToSkip = 1)
    void matchesTheReferenceDeepInTheTails(String shapes, String rates, double expected) {
        assertEquals(expected, log(numbers(shapes), numbers(rates)), 1e-10 * Math.max(1, Math.abs(expected)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 7, 300, 5_000_000})
    void equalGammasComeInEveryOrderEqually(double shape) {
        double[] same = DoubleStream.generate(() -> shape).limit(6).toArray();
        assertEquals(-Math.log(720), log(same, same), 1e-7);
    }

    @Test
    void allOrdersSumToOneAndStayBelowTheirBound() {
        var random = new SplittableRandom(1);
        var structures = new Structures(4, true);
        for (int trial = 0; trial < 400; trial++) {
            double size = Math.pow(10, random.nextDouble(0, 6));
            double spread = Math.pow(10, random.nextDouble(-1, 1.5));
            double[] shapes = random.doubles(4)
                    .map(share -> random.nextInt(8) == 0 ? 1 : Math.ceil(share * size))
                    .toArray();
            double[] rates = Arrays.stream(shapes)
                    .map(shape -> shape * Math.exp(random.nextGaussian(0, Math.min(3, spread / Math.sqrt(size)))))
                    .toArray();
            double total = 0;
            for (int[] order : IntStream.range(0, structures.limit())
                    .mapToObj(structures::blocks)
                    .filter(blocks -> blocks.length == 4)
                    .toList()) {
                double[] a = Arrays.stream(order)
                        .mapToDouble(block -> shapes[Integer.numberOfTrailingZeros(block)])
                        .toArray();
                double[] b = Arrays.stream(order)
                        .mapToDouble(block -> rates[Integer.numberOfTrailingZeros(block)])
                        .toArray();
                double exact = log(a, b);
                assertTrue(
                        exact <= OrderingBound.log(a, b, 4, Double.NEGATIVE_INFINITY) + 1e-8 * (1 + Math.abs(exact)),
                        () -> Arrays.toString(a) + Arrays.toString(b));
                total += Math.exp(exact);
            }
            assertEquals(1, total, 1e-7, () -> Arrays.toString(shapes) + Arrays.toString(rates));
        }
    }

    @Test
    void structuresAreNumberedOneToOne() {
        assertEquals(
                List.of(3, 13, 75, 541, 4683, 47_293, 545_835, 7_087_261),
                IntStream.rangeClosed(2, 9)
                        .mapToObj(groups -> new Structures(groups, true).count())
                        .toList());
        var structures = new Structures(5, true);
        IntStream.range(0, 541).forEach(number -> assertEquals(number, structures.number(structures.blocks(number))));
        assertEquals(52, structures.unordered().size());
    }

    @Test
    void shortWindowsKeepTheErrorThatWasAllowed() {
        var random = new SplittableRandom(2);
        for (int trial = 0; trial < 3000; trial++) {
            double size = Math.pow(10, random.nextDouble(0, 5));
            double spread = Math.min(2, Math.pow(10, random.nextDouble(-1, 1.2)) / Math.sqrt(size));
            double[] shapes = random.doubles(random.nextInt(2, 10))
                    .map(share -> Math.ceil(share * size))
                    .toArray();
            double[] rates = Arrays.stream(shapes)
                    .map(shape -> shape * Math.exp(random.nextGaussian(0, spread)))
                    .toArray();
            double logError = random.nextDouble(-18, 0);
            assertEquals(
                    log(shapes, rates),
                    new OrderingProbability().log(shapes, rates, shapes.length, logError),
                    Math.exp(logError),
                    () -> Arrays.toString(shapes) + Arrays.toString(rates));
        }
    }
}
