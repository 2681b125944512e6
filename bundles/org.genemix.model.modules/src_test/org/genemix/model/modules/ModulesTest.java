package org.genemix.model.modules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Simulator;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModulesTest {
    private static Fit fit(double[][] values) {
        List<String> samples =
                IntStream.range(0, values[0].length).mapToObj(at -> "s" + at).toList();
        return new ModulesProblem(Dataset.of(
                        ExpressionMatrix.of(Simulator.geneNames(values.length), samples, values),
                        SampleSheet.of(samples)))
                .explore(List.of(), FitContext.standalone())
                .get(0);
    }

    /** Gene i is in module i mod 8, of which only the first so many exist. */
    private static double[][] cohort(int genes, int samples, int modules, SplittableRandom random) {
        double[][] scores = Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(samples)
                        .toArray())
                .limit(8)
                .toArray(double[][]::new);
        return IntStream.range(0, genes)
                .mapToObj(gene -> {
                    double strength = gene % 8 < modules ? random.nextDouble(0.45, 0.9) : 0;
                    return Arrays.stream(scores[gene % 8])
                            .map(score -> random.nextGaussian(strength * score, Math.sqrt(1 - strength * strength)))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /** With few samples, with more than there are axes, and with so many that the axes are found by iteration. */
    @ParameterizedTest
    @ValueSource(ints = {40, 250, 450})
    void plantedModulesAreFoundAndTheirProbabilitiesHold(int samples) {
        Memberships found =
                fit(cohort(1600, samples, 4, new SplittableRandom(samples))).memberships();
        assertEquals(4, found.clusters());
        int[][] table = new int[4][8];
        IntStream.range(0, 1600)
                .filter(gene -> found.label(gene) >= 0)
                .forEach(gene -> table[found.label(gene)][gene % 8]++);
        int right = Arrays.stream(table)
                .mapToInt(row -> Arrays.stream(row).max().orElseThrow())
                .sum();
        double expectedWrong = IntStream.range(0, 1600)
                .filter(gene -> found.label(gene) >= 0)
                .mapToDouble(gene -> 1 - found.weight(found.label(gene), gene))
                .sum();
        assertTrue(right > 720, right + " of 800");
        assertEquals(expectedWrong, Arrays.stream(found.sizes()).sum() - right, 5 + 3 * Math.sqrt(expectedWrong));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 30, 120})
    void noiseHasNoModule(int samples) {
        var random = new SplittableRandom(samples);
        double[][] normal = cohort(2000, samples, 0, random);
        assertEquals(0, fit(normal).memberships().clusters());
        assertEquals(
                0,
                fit(Arrays.stream(normal)
                                .map(row -> Arrays.stream(row)
                                        .map(value -> value / Math.sqrt(random.nextExponential()))
                                        .toArray())
                                .toArray(double[][]::new))
                        .memberships()
                        .clusters());
    }

    @Test
    void oneSampleMakesNoModuleAndIsNamed() {
        double[][] values = cohort(1600, 40, 2, new SplittableRandom(1));
        IntStream.range(0, 1600).filter(gene -> gene % 8 == 7).forEach(gene -> values[gene][13] += 25);
        Fit fit = fit(values);
        assertEquals(2, fit.memberships().clusters());
        assertTrue(
                fit.findings().warnings().get(0).contains("--drop-samples 's13'"),
                fit.findings().warnings().toString());
    }

    @Test
    void copiesOfAGeneAreNoModule() {
        double[][] noise = cohort(300, 40, 0, new SplittableRandom(2));
        assertEquals(
                0,
                fit(Arrays.stream(noise)
                                .flatMap(row -> Collections.nCopies(6, row).stream())
                                .toArray(double[][]::new))
                        .memberships()
                        .clusters());
    }

    @Test
    void theDensityIntegratesToOneOverTheSphere() {
        var random = new SplittableRandom(3);
        double[] prior = new double[Strengths.GRID];
        prior[0] = 1;
        Strengths strengths = Strengths.of(8, prior);
        assertEquals(
                1,
                DoubleStream.generate(() -> Vectors.unit(DoubleStream.generate(random::nextGaussian)
                                .limit(8)
                                .toArray())[0])
                        .limit(400_000)
                        .map(strengths::density)
                        .average()
                        .orElseThrow(),
                0.02);
    }
}
