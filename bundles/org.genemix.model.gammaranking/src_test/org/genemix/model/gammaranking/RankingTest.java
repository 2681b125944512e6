package org.genemix.model.gammaranking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankingTest {
    private static final GammaRanking MODEL = new GammaRanking();

    private static Fit fit(Dataset data, Options options) {
        Problem problem = MODEL.pose(data, options);
        return problem.fit(
                new Candidate(problem.structures().get(0).name(), Candidate.NOT_SEARCHED),
                new Start.None(),
                FitContext.standalone());
    }

    private static Dataset data(String preset, int genes) {
        Simulator.Simulation drawn = new RankingSimulator().simulate(preset, genes, new SplittableRandom(1));
        return Dataset.of(drawn.matrix(), drawn.samples()).groupedBy("group");
    }

    private static Options counts() {
        return Options.defaults().with(GammaRanking.OBSERVATION, "poisson").with(GammaRanking.LIBRARY_SIZE, "size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "30"})
    void theGapHoldsAgainstEveryStructureEvaluatedInFull(String alpha) {
        Dataset eight = data("eight-groups", 80);
        int[] five = {0, 1, 2, 3, 4, 6, 9, 10, 12, 13, 14};
        ExpressionMatrix matrix = eight.matrix().selectSamples(five);
        Dataset data = Dataset.of(
                        matrix.withRows(gene -> IntStream.range(0, five.length)
                                .mapToDouble(
                                        sample -> (gene + sample) % 9 == 0 ? Double.NaN : matrix.value(gene, sample))
                                .toArray()),
                        eight.sheet().select(five))
                .groupedBy("group");
        var fit = (RankingFit) fit(
                data,
                Options.defaults()
                        .with(GammaRanking.ALPHA, alpha)
                        .with(GammaRanking.ALPHA0, "1")
                        .with(GammaRanking.NU0, "500"));
        var blocks = new Blocks(fit.noise().conjugates(), new Supervisor() {});
        var structures = new Structures(5, true);
        var ordering = new OrderingProbability();
        double[] scales = IntStream.range(0, 80)
                .mapToDouble(gene -> IntStream.range(0, 541)
                        .mapToDouble(structure -> Densities.log(blocks, structures.blocks(structure), gene, ordering))
                        .max()
                        .orElseThrow())
                .toArray();
        double[][] densities = IntStream.range(0, 541)
                .mapToObj(structure -> IntStream.range(0, 80)
                        .mapToDouble(gene -> Math.exp(
                                Densities.log(blocks, structures.blocks(structure), gene, ordering) - scales[gene]))
                        .toArray())
                .toArray(double[][]::new);
        Solution solution = fit.solution();
        double[] mixture = IntStream.range(0, 80)
                .mapToDouble(gene -> IntStream.range(0, solution.columns().size())
                        .mapToDouble(k -> solution.weights().get(k)
                                * densities[solution.columns().get(k).structure][gene])
                        .sum())
                .toArray();
        double largest = Arrays.stream(densities)
                .mapToDouble(column -> IntStream.range(0, 80)
                        .mapToDouble(gene -> column[gene] / mixture[gene])
                        .average()
                        .orElseThrow())
                .max()
                .orElseThrow();
        assertTrue(80 * Math.log(largest) <= solution.gap(), () -> 80 * Math.log(largest) + " > " + solution.gap());
        assertTrue(solution.gap() <= FitContext.DEFAULT_TOLERANCE, () -> "gap " + solution.gap());
        assertEquals(
                blocks.logConstant()
                        + IntStream.range(0, 80)
                                .mapToDouble(gene -> Math.log(mixture[gene]) + scales[gene])
                                .sum(),
                fit.logLikelihood(),
                1e-3);
    }

    @Test
    void twoCountsHaveTheDensityOfTheirIntegral() {
        // With unit exponential priors, the density of (0, 1) given mean a < mean b is 2 ∫∫ e^(−2a) b e^(−2b) = 3/16.
        Dataset data = Dataset.of(
                ExpressionMatrix.of(List.of("g"), List.of("a", "b"), new double[][] {{0, 1}}),
                SampleSheet.of(List.of("a", "b")).with("size", List.of("1", "1")));
        Fit fit = fit(data, counts().with(GammaRanking.ALPHA0, "1").with(GammaRanking.NU0, "1"));
        assertEquals(List.of("a < b"), fit.clusterNames());
        assertEquals(Math.log(3.0 / 16), fit.logLikelihood(), 1e-9);
    }

    @Test
    void shapesAreRecoveredAndOrderingsRunUpwards() {
        Simulator.Simulation drawn = new RankingSimulator().simulate("intensities", 1500, new SplittableRandom(1));
        Dataset data = data("intensities", 1500);
        Fit fit = fit(data, Options.defaults());
        assertEquals(20, fit.parameters().number("alpha"), 1);
        assertEquals(2, fit.parameters().number("alpha0"));
        assertEquals(200, fit.parameters().number("nu0"), 10);
        Memberships memberships = fit.memberships();
        List<String> names = fit.clusterNames();
        assertTrue(IntStream.range(0, 1500)
                        .filter(gene -> names.get(memberships.label(gene))
                                .equals(drawn.classes().get(gene)))
                        .count()
                > 1050);
        assertEquals(
                fit.logLikelihood(),
                MODEL.pose(data, Options.defaults())
                        .restore(fit.candidate(), fit.parameters())
                        .logLikelihood(),
                1e-3);
    }

    @Test
    void refiningClimbsFromPoorShapes() {
        Options poor = Options.defaults()
                .with(GammaRanking.ALPHA, "9")
                .with(GammaRanking.ALPHA0, "5")
                .with(GammaRanking.NU0, "200");
        Parameters refined = fit(data("intensities", 600), poor.with(GammaRanking.REFINE_SHAPES, "true"))
                .parameters();
        assertEquals(20, refined.number("alpha"), 1);
        assertEquals(2, refined.number("alpha0"));
    }

    @Test
    void onlyOverdispersedCountsAreWarnedOf() {
        Dataset data = data("counts", 400);
        assertEquals(List.of(), fit(data, counts()).findings().warnings());
        var random = new SplittableRandom(1);
        Dataset noisy = data.withMatrix(data.matrix()
                .withRows(gene -> Arrays.stream(data.matrix().row(gene))
                        .map(count -> Math.rint(count * random.nextDouble(0.6, 1.4)))
                        .toArray()));
        assertTrue(fit(noisy, counts()).findings().warnings().stream()
                .anyMatch(warning -> warning.contains("overdispersed")));
    }

    @Test
    void theNullStructureIsOutAfterAFilterForChange() {
        Dataset data = data("intensities", 200);
        assertTrue(fit(data, Options.defaults()).clusterNames().contains("c1 = c2 = c3 = c4"));
        assertFalse(
                fit(data.selectedForChange(), Options.defaults()).clusterNames().contains("c1 = c2 = c3 = c4"));
    }

    @Test
    void unfitValuesAreRefusedWithTheRemedy() {
        Dataset data = data("intensities", 50);
        Function<DoubleUnaryOperator, Dataset> changed = change -> data.withMatrix(data.matrix()
                .withRows(gene ->
                        Arrays.stream(data.matrix().row(gene)).map(change).toArray()));
        assertRefused(changed.apply(Math::log), Options.defaults(), "--transform exp2");
        assertRefused(changed.apply(value -> value - 200), Options.defaults(), "must be positive");
        assertRefused(
                changed.apply(value -> Math.floor(value / 200)), Options.defaults(), "--observation negative-binomial");
        assertRefused(data, Options.defaults().with(GammaRanking.OBSERVATION, "poisson"), "whole numbers");
        assertRefused(Dataset.of(data.matrix(), data.sheet()), Options.defaults(), "--where");
    }

    private static void assertRefused(Dataset data, Options options, String words) {
        String message = assertThrows(InputException.class, () -> MODEL.pose(data, options))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
