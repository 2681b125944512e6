package org.genemix.model.shape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.SetAside;
import org.genemix.api.Simulator;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.genemodel.GeneModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
    private static final FitContext CONTEXT = FitContext.standalone();

    private static Simulator.Simulation arrays(int genes) {
        return new ShapeSimulator().simulate("arrays", genes, new SplittableRandom(1));
    }

    private static ShapeProblem pose(Simulator.Simulation drawn) {
        return new ShapeProblem(
                GeneModel.withFits(Dataset.of(drawn.matrix(), drawn.samples()).groupedBy("group")), Options.defaults());
    }

    private static ShapeFit best(ShapeProblem problem) {
        return (ShapeFit) Collections.min(
                problem.explorer().orElseThrow().explore(List.of(), CONTEXT),
                Comparator.comparingDouble(fit -> ((ShapeFit) fit)
                        .fitted()
                        .bic(problem.genes().count(), problem.genes().count())));
    }

    private static Profile untested(double[] row, double[] weights) {
        return Profile.untested(
                row,
                weights,
                true,
                (int) Arrays.stream(weights).filter(weight -> weight > 0).count() - 1);
    }

    /** The model as it is written, one gene and one shape at a time. */
    private static double logLikelihood(Profiles genes, Shapes shapes) {
        return genes.genes.stream()
                .mapToDouble(gene -> Math.log(shapes.scattered()
                        + shapes.flat() * Math.exp(gene.flatOdds)
                        + shapes.components().stream()
                                .mapToDouble(own -> own.weight
                                        * Math.exp(logDensity(gene, own.tightness, gene.correlation(own.shape))))
                                .sum()))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 7})
    void theDensityIntegratesToOneOverTheSphere(int groups) {
        var random = new SplittableRandom(groups);
        double[] weights = random.doubles(groups, 0.3, 3).toArray();
        double[] shape = Shapes.unit(random.doubles(groups).toArray(), true);
        // Noise with the variances that the weights stand for is uniform on the sphere of the gene's metric.
        double mean = Stream.generate(() -> Arrays.stream(weights)
                        .map(weight -> random.nextGaussian() / Math.sqrt(weight))
                        .toArray())
                .limit(100_000)
                .map(row -> untested(row, weights))
                .mapToDouble(gene -> Math.exp(logDensity(gene, 0.6, gene.correlation(shape))))
                .average()
                .orElseThrow();
        assertEquals(1, mean, 0.02);
    }

    /** Even and odd powers, and logs for many groups; with gaps, a block's genes differ in their dimension. */
    @ParameterizedTest
    @CsvSource({"3, 0", "8, 0", "9, 0", "62, 0", "63, 0", "400, 0", "8, 3"})
    void theLikelihoodIsAsWrittenInAnyDimension(int groups, int gaps) {
        var random = new SplittableRandom(groups);
        double[] shape = random.doubles(groups).toArray();
        Profiles genes = Profiles.unflat(IntStream.range(0, 600)
                .mapToObj(gene -> {
                    double[] weights = random.doubles(groups, 0.3, 3).toArray();
                    Arrays.fill(weights, 0, gene < 300 ? 0 : random.nextInt(gaps + 1), 0);
                    double[] row = Arrays.stream(shape)
                            .map(value -> random.nextGaussian(value, gene % 7 * 0.1))
                            .toArray();
                    return untested(row, weights);
                })
                .toList());
        var shapes = new Shapes(
                List.of(
                        new Shapes.Component(shape, true, groups < 100 ? Shapes.TIGHTEST : 0.9, 0.5),
                        new Shapes.Component(random.doubles(groups).toArray(), true, 0.7, 0.2)),
                0.2,
                0.1);
        double written = logLikelihood(genes, shapes);
        assertEquals(
                written,
                new Mixture(genes)
                        .run(shapes, CONTEXT.withMaxIterations(0))
                        .fit()
                        .logLikelihood(),
                1e-5 * Math.abs(written));
    }

    @Test
    void theFitIsAMaximumOfTheLikelihoodAsItIsWritten() {
        ShapeProblem problem = pose(arrays(400));
        ShapeFit fit = best(problem);
        Shapes shapes = fit.fitted().shapes();
        assertEquals(logLikelihood(problem.genes(), shapes), fit.logLikelihood(), 1e-4);
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            var moved = new ArrayList<>(shapes.components());
            Shapes.Component old = moved.remove(trial % moved.size());
            moved.add(
                    trial % 2 == 0
                            ? new Shapes.Component(
                                    Arrays.stream(old.shape)
                                            .map(value -> random.nextGaussian(value, 0.005))
                                            .toArray(),
                                    true,
                                    old.tightness,
                                    old.weight)
                            : new Shapes.Component(
                                    old.shape, true, random.nextGaussian(old.tightness, 0.003), old.weight));
            assertTrue(logLikelihood(problem.genes(), new Shapes(moved, shapes.scattered(), shapes.flat()))
                    < fit.logLikelihood() + FitContext.DEFAULT_TOLERANCE);
        }
    }

    @Test
    void plantedClustersAndFlatGenesAreFoundInUnequalReplicatesWithGaps() {
        Simulator.Simulation drawn = arrays(1000);
        Memberships found = best(pose(drawn)).memberships();
        assertEquals(5, found.clusters());
        Map<String, Map<String, Long>> table = IntStream.range(0, 1000)
                .boxed()
                .collect(Collectors.groupingBy(
                        drawn.classes()::get,
                        Collectors.groupingBy(
                                gene -> found.setAside(gene).map(SetAside::note).orElse("cluster " + found.label(gene)),
                                Collectors.counting())));
        var commonest = new HashSet<String>();
        table.forEach((planted, counts) -> {
            Map.Entry<String, Long> most = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
            assertTrue(commonest.add(most.getKey()), table::toString);
            assertEquals(planted.length() > 1, planted.equals(most.getKey()), table::toString);
            assertTrue(
                    planted.equals("scattered")
                            || most.getValue() > 0.85 * Collections.frequency(drawn.classes(), planted),
                    table::toString);
        });
    }

    @Test
    void aGenesLevelDoesNotMatter() {
        Simulator.Simulation drawn = arrays(300);
        ExpressionMatrix shifted = drawn.matrix()
                .withRows(gene -> Arrays.stream(drawn.matrix().row(gene))
                        .map(value -> value + gene % 7)
                        .toArray());
        assertArrayEquals(
                best(pose(drawn)).memberships().labels(),
                best(pose(new Simulator.Simulation(shifted, drawn.samples(), drawn.classes(), List.of())))
                        .memberships()
                        .labels());
    }

    @Test
    void twoCloseShapesAreOneClusterOfTwoSubclusters() {
        var random = new SplittableRandom(1);
        double[][] curves = {{0, 1, 2, 3, 3, 2, 1, 0}, {0, 1.6, 2.8, 3, 2.4, 1.2, 0.6, 0}};
        List<String> samples = Simulator.geneNames(8);
        double[][] values = IntStream.range(0, 300)
                .mapToObj(gene -> Arrays.stream(curves[gene % 2])
                        .map(value -> random.nextGaussian(value, 0.1))
                        .toArray())
                .toArray(double[][]::new);
        ShapeFit fit = best(new ShapeProblem(
                GeneModel.withFits(Dataset.of(
                        ExpressionMatrix.of(Simulator.geneNames(300), samples, values), SampleSheet.of(samples))),
                Options.defaults()));
        assertEquals(1, fit.candidate().clusters());
        int[] parts = fit.subclusters(CONTEXT).orElseThrow();
        assertNotEquals(parts[0], parts[1]);
        assertArrayEquals(IntStream.range(0, 300).map(gene -> parts[gene % 2]).toArray(), parts);
    }

    /** ln of the spherical Cauchy density over the uniform one. */
    private static double logDensity(Profile gene, double tightness, double correlation) {
        double e = gene.reliability * tightness;
        return gene.dimension / 2.0 * Math.log((1 - e * e) / ((1 - e * correlation) * (1 - e * correlation)));
    }

    @Test
    void aWalkOnASampleEndsAtTheMaximumForAllGenes() {
        ShapeProblem problem = pose(arrays(3000));
        var mixture = new Mixture(problem.genes());
        var walk = new ShapeCountSearch(mixture, 400, CONTEXT);
        walk.aroundBest(0.8, 20);
        assertTrue(walk.best(0.8).fit().memberships().genes() < 1200);
        Mixture.Fitted finished =
                mixture.run(walk.onAllGenes(List.of(walk.best(0.8))).get(0).shapes(), CONTEXT);
        assertEquals(best(problem).logLikelihood(), finished.fit().logLikelihood(), 0.05);
    }
}
