package org.example.tmix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.FitSummary;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.testkit.ModelCheck;
import org.junit.jupiter.api.Test;

class TmixTest {
    @Test
    void keepsThePromisesOfEveryFamily() {
        ModelCheck.of(new TmixModel()).verify();
    }

    @Test
    void withOneDegreeOfFreedomItIsCauchy() {
        var cluster = new StudentCluster(List.of("a", "b"), 1, 0);
        double[] parameters = {1, 0, 4, 9};
        // One cell: 1 / (π σ (1 + z²)). Two: 1 / (2π σ σ' (1 + z² + z'²)^1.5).
        assertEquals(-Math.log(Math.PI * 2 * 5), cluster.logDensity(new double[] {5, Double.NaN}, parameters), 1e-12);
        assertEquals(-Math.log(2 * Math.PI * 6 * 27), cluster.logDensity(new double[] {5, 6}, parameters), 1e-12);
    }

    @Test
    void anOutlierHardlyMovesTheCentre() {
        var random = new Random(1);
        double[][] rows = Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                .limit(400)
                .toArray(double[][]::new);
        rows[0] = new double[] {4000, 4000};
        List<String> samples = List.of("a", "b");
        List<String> genes =
                IntStream.range(0, rows.length).mapToObj(gene -> "g" + gene).toList();
        Fit fit = new TmixModel()
                .pose(
                        Dataset.of(ExpressionMatrix.of(genes, samples, rows), SampleSheet.of(samples)),
                        Options.defaults())
                .fit(
                        new Candidate("standard", 1),
                        new Start.Partition(Memberships.ofLabels(new int[rows.length], 1)),
                        FitContext.standalone());
        // The mean is 10.
        assertEquals(0, fit.parameters().vector("centre a")[0], 0.15);
    }

    @Test
    void medianSplitCutsTheWidestCoordinateFirst() {
        assertArrayEquals(
                new int[] {0, 1, 0, 1}, MedianSplit.labels(new double[][] {{0, 1}, {0, 9}, {1, 2}, {1, 8}}, 2));
    }

    @Test
    void aic3ChargesThreeForAParameter() {
        assertEquals(215, new Aic3().score(FitSummary.of(-100, 5, 50, 0)));
    }
}
