package org.genemix.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.internal.text.GeneName;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static Labelling labelled(int... labels) {
        List<String> texts = Arrays.stream(labels).mapToObj(Integer::toString).toList();
        return new Labelling(
                "x",
                Simulator.geneNames(labels.length).stream().map(GeneName::of).toList(),
                texts,
                texts.stream().distinct().toList());
    }

    /** From R: mclust::adjustedRandIndex. */
    @Test
    void theIndexIsThatOfMclust() {
        var comparison = new Comparison(labelled(1, 1, 1, 2, 2, 2, 3, 3, 3, 3), labelled(1, 1, 2, 2, 2, 3, 3, 3, 3, 1));
        assertEquals(0.2045454545454545, comparison.adjustedRandIndex(), 1e-15);
        assertEquals("ARI 0.2045", comparison.headline());
        assertEquals(1, new Comparison(labelled(1, 1, 1), labelled(2, 2, 2)).adjustedRandIndex());
    }

    @Test
    void theIndexIsWhatCountingPairsGives() {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            int[] first = random.ints(60, 0, 2 + trial % 5).toArray();
            int[] second = Arrays.stream(first)
                    .map(label -> random.nextBoolean() ? label : random.nextInt(4))
                    .toArray();
            double[][] n = new double[2][2];
            IntStream.range(0, 60)
                    .forEach(a -> IntStream.range(0, a)
                            .forEach(b -> n[first[a] == first[b] ? 1 : 0][second[a] == second[b] ? 1 : 0]++));
            assertEquals(
                    2
                            * (n[0][0] * n[1][1] - n[0][1] * n[1][0])
                            / ((n[0][0] + n[0][1]) * (n[0][1] + n[1][1]) + (n[0][0] + n[1][0]) * (n[1][0] + n[1][1])),
                    new Comparison(labelled(first), labelled(second)).adjustedRandIndex(),
                    1e-12);
        }
    }

    @Test
    void theMatchingIsTheBestOfAll() {
        var random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            int columns = 1 + random.nextInt(5);
            double[][] weights = Stream.generate(
                            () -> random.ints(columns, 0, 9).asDoubleStream().toArray())
                    .limit(1 + random.nextInt(5))
                    .toArray(double[][]::new);
            int[] partners = Matching.best(weights);
            assertEquals(
                    Math.min(columns, weights.length),
                    Arrays.stream(partners)
                            .filter(column -> column >= 0)
                            .distinct()
                            .count());
            assertEquals(
                    bestByTrial(weights, 0, 0),
                    IntStream.range(0, partners.length)
                            .filter(row -> partners[row] >= 0)
                            .mapToDouble(row -> weights[row][partners[row]])
                            .sum());
        }
    }

    private static double bestByTrial(double[][] weights, int row, int taken) {
        return row == weights.length
                ? 0
                : IntStream.range(0, weights[row].length)
                        .filter(column -> (taken >> column & 1) == 0)
                        .mapToDouble(
                                column -> weights[row][column] + bestByTrial(weights, row + 1, taken | 1 << column))
                        .reduce(bestByTrial(weights, row + 1, taken), Math::max);
    }
}
