package org.genemix.model.gammaranking;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Genes with a dispersion of their own, held-out weights, and questions. */
class OwnNoiseTest {
    private static final Options PER_GENE = Options.defaults().with(GammaRanking.DISPERSION, "per-gene");

    private static RankingFit fit(Dataset data, Options options) {
        Problem problem = new GammaRanking().pose(data, options);
        return (RankingFit) problem.fit(
                new Candidate(problem.structures().get(0).name(), Candidate.NOT_SEARCHED),
                new Start.None(),
                FitContext.standalone());
    }

    private static Dataset data(Simulator.Simulation drawn) {
        return Dataset.of(drawn.matrix(), drawn.samples()).groupedBy("group");
    }

    private static Simulator.Simulation drawn(String preset, int genes) {
        return new RankingSimulator().simulate(preset, genes, new SplittableRandom(1));
    }

    /** The preset's Poisson counts, each gene with a further noise of its own, and with fractions and gaps. */
    private static Dataset overdispersed(Simulator.Simulation drawn) {
        var random = new SplittableRandom(2);
        return data(drawn).withMatrix(drawn.matrix().withRows(gene -> {
            double spread = 0.15 * Math.exp(random.nextGaussian(0, 0.4));
            return Arrays.stream(drawn.matrix().row(gene))
                    .map(count ->
                            random.nextDouble() < 0.02 ? Double.NaN : count * Math.exp(random.nextGaussian(0, spread)))
                    .toArray();
        }));
    }

    private static Options negativeBinomial() {
        return Options.defaults()
                .with(GammaRanking.OBSERVATION, "negative-binomial")
                .with(GammaRanking.LIBRARY_SIZE, "size");
    }

    @Test
    void probabilitiesHoldOnOverdispersedCounts() {
        Simulator.Simulation drawn = drawn("counts", 2000);
        RankingFit fit = fit(overdispersed(drawn), negativeBinomial());
        Memberships found = fit.memberships();
        List<String> names = fit.clusterNames();
        int[] sure = IntStream.range(0, 2000)
                .filter(gene -> found.weight(found.label(gene), gene) > 0.8)
                .toArray();
        assertTrue(sure.length > 500, () -> sure.length + " are sure");
        assertEquals(
                Arrays.stream(sure)
                        .mapToDouble(gene -> found.weight(found.label(gene), gene))
                        .average()
                        .orElseThrow(),
                Arrays.stream(sure)
                                .filter(gene -> names.get(found.label(gene))
                                        .equals(drawn.classes().get(gene)))
                                .count()
                        / (double) sure.length,
                0.03);
    }

    @Test
    void theGapAndTheSumsOverPartitionsHoldAgainstEveryOrdering() {
        RankingFit fit = fit(overdispersed(drawn("counts", 100)), negativeBinomial());
        var blocks = new Blocks(fit.noise().conjugates(), new Supervisor() {});
        var structures = new Structures(4, true);
        var ordering = new OrderingProbability();
        double[][] logs = IntStream.range(0, 75)
                .mapToObj(structure -> IntStream.range(0, 100)
                        .mapToDouble(gene -> Densities.log(blocks, structures.blocks(structure), gene, ordering))
                        .toArray())
                .toArray(double[][]::new);
        Solution solution = fit.solution();
        double[] mixture = IntStream.range(0, 100)
                .mapToDouble(gene -> IntStream.range(0, solution.columns().size())
                        .mapToDouble(k -> solution.weights().get(k)
                                * Math.exp(logs[solution.columns().get(k).structure][gene]))
                        .sum())
                .toArray();
        for (double[] column : logs) {
            assertTrue(100
                            * Math.log(IntStream.range(0, 100)
                                    .mapToDouble(gene -> Math.exp(column[gene]) / mixture[gene])
                                    .average()
                                    .orElseThrow())
                    <= solution.gap());
        }
        var partitions = new Partitions(blocks);
        for (int count = 1; count <= 4; count++) {
            int size = count;
            double sum = 0;
            for (int layer = 0; layer < 3; layer++) {
                partitions.moveTo(3 * 7 + layer);
                sum += Math.exp(partitions.logSum(count));
            }
            assertEquals(
                    1,
                    IntStream.range(0, 75)
                                    .filter(structure -> structures.blocks(structure).length == size)
                                    .mapToDouble(structure -> Math.exp(logs[structure][7]))
                                    .sum()
                            / sum,
                    1e-6);
        }
        assertArrayEquals(new double[] {0, 1, 14, 36, 24}, Partitions.counts(4));
    }

    @Test
    void aLoneGeneCannotVoteForItsOwnOrdering() {
        Simulator.Simulation drawn = drawn("intensities", 40);
        ToLongFunction<String> sureAndAlone = weights -> {
            Memberships found = fit(data(drawn), PER_GENE.with(GammaRanking.WEIGHTS, weights))
                    .memberships();
            return IntStream.range(0, 40)
                    .filter(gene ->
                            found.sizes()[found.label(gene)] == 1 && found.weight(found.label(gene), gene) > 0.9)
                    .count();
        };
        assertTrue(sureAndAlone.applyAsLong("fitted") > 0);
        assertEquals(0, sureAndAlone.applyAsLong("held-out"));
    }

    @Test
    void theAnswersToAQuestionAndItsOppositesSumToOne() {
        RankingFit fit = fit(data(drawn("intensities", 200)), PER_GENE);
        List<double[]> answers = Stream.of("c1 < c3", "c1 = c3", "c3 < c1")
                .map(question ->
                        fit.probabilities(question, FitContext.standalone()).orElseThrow())
                .toList();
        IntStream.range(0, 200)
                .forEach(gene -> assertEquals(
                        1, answers.stream().mapToDouble(answer -> answer[gene]).sum(), 1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "c1 < c2, 31",
        "c1 = c2, 13",
        "c1 <= c2, 44",
        "c1 ≠ c2, 62",
        "c1 < c2 < c3, 7",
        "changing, 74",
        "rising, 1",
        "Falling, 1",
        "peak at c2, 13",
        "trough in c4 and c1 = c2, 3"
    })
    void aQuestionSpansTheOrderingsInWhichItHolds(String question, int expected) {
        Dataset data = data(drawn("intensities", 5));
        var orderings = new Orderings(data.groups(), new Structures(4, true), false);
        assertEquals(
                expected,
                IntStream.range(0, 75)
                        .mapToObj(orderings::ranks)
                        .filter(OrderingQuestion.parse(question, data))
                        .count());
    }

    @Test
    void withoutReplicatesItIsRefused() {
        Simulator.Simulation drawn = drawn("intensities", 50);
        int[] single = {0, 3, 6};
        assertTrue(assertThrows(
                        InputException.class,
                        () -> fit(
                                Dataset.of(
                                        drawn.matrix().selectSamples(single),
                                        drawn.samples().select(single)),
                                PER_GENE))
                .getMessage()
                .contains("learnt from replicates"));
    }
}
