package org.genemix.model.power;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.genemix.api.Candidate;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerTest {
    private static final ReplicatePower MODEL = new ReplicatePower();
    private static final NormalMixture PAPER =
            new NormalMixture(new double[] {0.76, 0.24}, new double[] {-0.0415, 0.07}, new double[] {1.3117, 2.697});
    private static final Simulator.Simulation DRAWN =
            new PilotSimulator().simulate("pilot", 600, new SplittableRandom(1));

    private static Findings findings(Dataset data, Options options) {
        return MODEL.pose(data, options)
                .fit(new Candidate("loess", Candidate.NOT_SEARCHED), new Start.None(), FitContext.standalone())
                .findings();
    }

    private static Dataset grouped(String groups) {
        return Dataset.of(DRAWN.matrix(), DRAWN.samples().with("group", List.of(groups.split(""))))
                .groupedBy("group");
    }

    @ParameterizedTest
    @CsvSource({"2,4.8062,0.0754,0.2530", "4,3.2163,0.3958,0.8053", "6,2.5756,0.7116,0.9717", "8,2.2084,0.8887,0.9970"})
    void thePapersNullGivesTheExactPowerTable(int replicates, double cutoff, double atThree, double atFour) {
        var curve = new PowerCurve(PAPER::meanOf, 2, 1.0 / 1176);
        assertEquals(cutoff, curve.cutoff(replicates), 5e-5);
        assertEquals(atThree, curve.power(replicates, 3), 5e-5);
        assertEquals(atFour, curve.power(replicates, 4), 5e-5);
        assertEquals(OptionalInt.of(8), curve.needed(3, 0.8));
    }

    @Test
    void betweenMultiplesANormalNullIsStillExact() {
        var curve = new PowerCurve(
                new NormalMixture(new double[] {1}, new double[] {0}, new double[] {0.5})::meanOf, 4, 0.05);
        assertEquals(1.959964 * Math.sqrt(2.0 / 6), curve.cutoff(6), 1e-6);
        assertEquals(0.5, curve.power(6, curve.cutoff(6)), 1e-4);
        assertFalse(curve.isExact(6));
        assertEquals(OptionalInt.empty(), curve.needed(0.01, 0.8));
    }

    @ParameterizedTest
    // The larger set is interpolated between knots.
    @CsvSource({"101,1e-10", "7000,1e-4"})
    void theSmoothIsWeightedRegressionOnTheNearestPoints(int count, double tolerance) {
        var random = new SplittableRandom(1);
        double[] x = DoubleStream.generate(random::nextGaussian).limit(count).toArray();
        double[] y = Arrays.stream(x)
                .map(value -> Math.sin(value) + random.nextDouble())
                .toArray();
        double[] smooth = Loess.smooth(x, y, new Supervisor() {});
        for (int point = 0; point < 10; point++) {
            double centre = x[point];
            double reach = Arrays.stream(x)
                    .map(value -> Math.abs(value - centre))
                    .sorted()
                    .toArray()[3 * count / 4 - 1];
            double[] roots = Arrays.stream(x)
                    .map(value -> Math.pow(Math.max(0, 1 - Math.pow(Math.abs(value - centre) / reach, 3)), 1.5))
                    .toArray();
            var regression = new OLSMultipleLinearRegression();
            regression.setNoIntercept(true);
            regression.newSampleData(
                    IntStream.range(0, count).mapToDouble(i -> roots[i] * y[i]).toArray(),
                    IntStream.range(0, count)
                            .mapToObj(i -> new double[] {roots[i], roots[i] * (x[i] - centre)})
                            .toArray(double[][]::new));
            assertEquals(regression.estimateRegressionParameters()[0], smooth[point], tolerance);
        }
    }

    @Test
    void theThreeWaysToStateTheErrorRateAgree() {
        Dataset data = grouped("aaaabbbb");
        Function<Options, Double> cutoff =
                options -> findings(data, options).tables().get(0).number("cutoff", 0);
        double perGene = cutoff.apply(Options.defaults().with(ReplicatePower.TYPE1_ERROR, "0.001"));
        assertEquals(perGene, cutoff.apply(Options.defaults().with(ReplicatePower.FAMILY_ERROR, "0.6")), 1e-9);
        assertEquals(perGene, cutoff.apply(Options.defaults().with(ReplicatePower.EXPECTED_FALSE, "0.6")), 1e-9);
    }

    @Test
    void callsPointTheRightWayAndRefittingIsNearTheExactPower() {
        Findings findings = findings(
                grouped("aaaabbbb"),
                Options.defaults().with(ReplicatePower.TYPE1_ERROR, "0.001").with(ReplicatePower.EXTRAPOLATE, "true"));
        Table calls = findings.tables().get(3);
        int[] called = IntStream.range(0, 600)
                .filter(gene -> !calls.text("call", gene).equals("unchanged"))
                .toArray();
        assertTrue(called.length > 10
                && Arrays.stream(called)
                                .filter(gene -> !calls.text("call", gene)
                                        .equals(DRAWN.classes().get(gene)))
                                .count()
                        <= 2);
        Table power = findings.tables().get(0);
        IntStream.range(0, power.rows())
                .forEach(row -> assertEquals(power.number("power", row), power.number("refitPower", row), 0.1));
        assertTrue(
                findings.sentences().get(0).matches("You need \\d+ replicates per group to detect a 2-fold change.*"));
    }

    @Test
    void oddSingleAndManyGroupsAreExplained() {
        assertTrue(MODEL.pose(grouped("aaabbbbb"), Options.defaults())
                .warnings()
                .get(0)
                .contains("the first 2 of each"));
        assertTrue(assertThrows(InputException.class, () -> MODEL.pose(grouped("abbbbbbb"), Options.defaults()))
                .getMessage()
                .contains("single array"));
        assertTrue(assertThrows(InputException.class, () -> MODEL.pose(grouped("aabbbbcc"), Options.defaults()))
                .getMessage()
                .contains("--compare"));
        assertEquals(
                List.of(),
                MODEL.pose(grouped("aabbbbcc"), Options.defaults().with(ReplicatePower.COMPARE, "a,c"))
                        .warnings());
    }
}
