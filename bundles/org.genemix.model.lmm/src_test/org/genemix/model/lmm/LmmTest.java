package org.genemix.model.lmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the fast routes against the model written out with dense matrices. */
class LmmTest {
    private static final LmmMixture MODEL = new LmmMixture();
    private static final Simulator.Simulation DRAWN = new LmmSimulator().simulate("A", 90, new SplittableRandom(3));

    static Stream<Arguments> cases() {
        return Variant.all().stream()
                .flatMap(variant -> Stream.of("balanced", "some-missing", "unequal")
                        .map(design -> Arguments.of(variant.name(), design)));
    }

    private static Dataset data(String design) {
        var random = new SplittableRandom(5);
        ExpressionMatrix matrix = DRAWN.matrix().withRows(gene -> {
            double level = random.nextGaussian(7, 0.7);
            return Arrays.stream(DRAWN.matrix().row(gene))
                    .map(value -> !design.equals("balanced") && gene % 2 == 0 && random.nextDouble() < 0.3
                            ? Double.NaN
                            : value + level)
                    .toArray();
        });
        int[] samples = design.equals("unequal")
                ? new int[] {8, 0, 1, 2, 3, 4, 5}
                : IntStream.range(0, 12).toArray();
        return Dataset.of(matrix.selectSamples(samples), DRAWN.samples().select(samples))
                .groupedBy("group");
    }

    private static Fit fit(Problem problem, String structure) {
        var start = new Start.Partition(Memberships.ofLabels(
                DRAWN.classes().stream()
                        .mapToInt(name -> Integer.parseInt(name) - 1)
                        .toArray(),
                3));
        return problem.fit(
                new Candidate(structure, 3), start, FitContext.standalone().withTolerance(1e-9));
    }

    private static int[] cells(Dataset data, int gene) {
        return IntStream.range(0, data.matrix().sampleCount())
                .filter(sample -> !Double.isNaN(data.matrix().value(gene, sample)))
                .toArray();
    }

    private static double[] residuals(Dataset data, Parameters p, int k, int gene) {
        Grouping groups = data.groups();
        double[] beta = p.matrix("beta")[k];
        return Arrays.stream(cells(data, gene))
                .mapToDouble(sample -> data.matrix().value(gene, sample) - beta[groups.levelOf(sample)])
                .toArray();
    }

    private static double[][] covariance(Dataset data, Parameters p, int k, int gene) {
        Grouping groups = data.groups();
        int[] cells = cells(data, gene);
        double omega = p.vector("omega2")[k];
        double tau = p.vector("tau2")[k];
        double sigma = p.vector("sigma2")[k];
        return Arrays.stream(cells)
                .mapToObj(a -> Arrays.stream(cells)
                        .mapToDouble(
                                b -> omega + (groups.levelOf(a) == groups.levelOf(b) ? tau : 0) + (a == b ? sigma : 0))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double denseLogLikelihood(Dataset data, Parameters p) {
        return IntStream.range(0, data.matrix().geneCount())
                .mapToDouble(gene -> Math.log(IntStream.range(0, 3)
                        .mapToDouble(k -> {
                            double[] r = residuals(data, p, k, gene);
                            return p.vector("weights")[k]
                                    * new MultivariateNormalDistribution(
                                                    null, new double[r.length], covariance(data, p, k, gene))
                                            .density(r);
                        })
                        .sum()))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theFitIsAMaximumOfTheDenseLikelihood(String structure, String design) {
        Dataset data = data(design);
        Problem problem = MODEL.pose(data, Options.defaults());
        Fit fit = fit(problem, structure);
        Parameters p = fit.parameters();
        assertEquals(denseLogLikelihood(data, p), fit.logLikelihood(), 1e-7);
        // No small move of a free parameter, within its bounds, may do better. Restoring is checked against dense
        // above.
        Variant variant = Variant.of(structure);
        List<String> names = List.of("omega2", "tau2", "sigma2");
        for (double step : new double[] {-0.003, 0.003}) {
            for (int k = 0; k < 3; k++) {
                for (int a = 0; a < 3; a++) {
                    double[][] beta = p.matrix("beta");
                    beta[k][a] += step;
                    double[] variances = p.vector(names.get(a));
                    for (int moved = 0; moved < 3 && variant.has(a); moved++) {
                        variances[moved] = moved == k || variant.isShared(a)
                                ? Math.max(0, variances[moved] + step)
                                : variances[moved];
                    }
                    for (Parameters other : List.of(p.with("beta", beta), p.with(names.get(a), variances))) {
                        assertTrue(
                                problem.restore(fit.candidate(), other).logLikelihood() <= fit.logLikelihood() + 1e-8);
                    }
                }
            }
        }
        assertEquals(fit.logLikelihood(), problem.restore(fit.candidate(), p).logLikelihood(), 1e-9);
    }

    @Test
    void blupsProfilesAndAdjustedDataFollowTheDenseFormulas() {
        Dataset data = data("unequal");
        Fit fit = fit(MODEL.pose(data, Options.defaults()), "E3-M3");
        Map<String, Table> tables =
                fit.findings().tables().stream().collect(Collectors.toMap(Table::name, table -> table));
        Parameters p = fit.parameters();
        for (int gene = 0; gene < 30; gene++) {
            int k = fit.memberships().label(gene);
            int[] cells = cells(data, gene);
            double[] z = MatrixUtils.inverse(MatrixUtils.createRealMatrix(covariance(data, p, k, gene)))
                    .operate(residuals(data, p, k, gene));
            double w = p.vector("omega2")[k] * Arrays.stream(z).sum();
            int level = data.groups().level("t1");
            double xi = p.vector("tau2")[k]
                    * IntStream.range(0, cells.length)
                            .filter(at -> data.groups().levelOf(cells[at]) == level)
                            .mapToDouble(at -> z[at])
                            .sum();
            assertEquals(w, tables.get("blups").number("w", gene), 1e-9);
            assertEquals(xi, tables.get("blups").number("xi:t1", gene), 1e-9);
            assertEquals(
                    p.matrix("beta")[k][level] + w + xi,
                    tables.get("predicted-profiles").number("t1", gene),
                    1e-9);
            assertEquals(
                    data.matrix().value(gene, 1) - w - xi,
                    tables.get("adjusted-expression").number("t1_r1", gene),
                    1e-9);
        }
    }

    @Test
    void withoutReplicatesE2AndE3AreSkippedOrRefused() {
        Dataset data = Dataset.of(DRAWN.matrix(), DRAWN.samples());
        Problem problem = MODEL.pose(data, Options.defaults());
        assertEquals(
                List.of("E0-M1", "E0-M3", "E1-M1", "E1-M2", "E1-M3"),
                problem.structures().stream().map(Structure::name).toList());
        assertTrue(problem.warnings().get(0).contains("replicates"));
        assertThrows(
                InputException.class, () -> MODEL.pose(data, Options.defaults().with(LmmMixture.STRUCTURE, "E2-M1")));
        assertEquals(
                11,
                MODEL.pose(data.groupedBy("group"), Options.defaults())
                        .structures()
                        .size());
    }
}
