package org.genemix.model.randomeffects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the fit against the paper's equations, written out with dense matrices. */
class RandomEffectsTest {
    private static final RandomEffects MODEL = new RandomEffects();
    private static final int GENES = 120;

    private static Simulator.Simulation drawn(String preset) {
        return new RandomEffectsSimulator().simulate(preset, GENES, new SplittableRandom(1));
    }

    private static Fit fit(Problem problem, Simulator.Simulation drawn) {
        var start = new Start.Partition(Memberships.ofLabels(
                drawn.classes().stream()
                        .mapToInt(name -> Integer.parseInt(name) - 1)
                        .toArray(),
                4));
        return problem.fit(
                new Candidate(problem.structures().get(0).name(), 4),
                start,
                FitContext.standalone().withTolerance(1e-7));
    }

    private static SampleSheet table(List<String> samples, int columns, ToDoubleBiFunction<Integer, Integer> cell) {
        SampleSheet sheet = SampleSheet.of(samples);
        for (int column = 0; column < columns; column++) {
            int at = column;
            sheet = sheet.with(
                    "c" + column,
                    IntStream.range(0, samples.size())
                            .mapToObj(row -> Double.toString(cell.applyAsDouble(row, at)))
                            .toList());
        }
        return sheet;
    }

    /** Overlapping gene effects, cluster effects that span samples, and two error variances. */
    private static Options custom(List<String> samples) {
        return Options.defaults()
                .withTable(RandomEffects.DESIGN_X, table(samples, 2, (row, column) -> Math.pow(row, column)))
                .withTable(
                        RandomEffects.DESIGN_U, table(samples, 2, (row, column) -> column == 0 ? 1 : row < 6 ? 0.5 : 0))
                .withTable(
                        RandomEffects.DESIGN_V,
                        table(samples, 5, (row, column) -> (column == 4 ? row == 0 : row / 3 == column) ? 1 : 0))
                .withTable(RandomEffects.DESIGN_W, table(samples, 2, (row, column) -> row % 2 == column ? 1 : 0));
    }

    @ParameterizedTest
    @CsvSource({
        "replicates,false",
        "replicates,true",
        "periodic,true",
        "trend,false",
        "trend,true",
        "custom,false",
        "custom,true"
    })
    void theFitIsAFixedPointOfThePapersIteration(String name, boolean missing) {
        Simulator.Simulation drawn = drawn(name.equals("custom") ? "replicates" : name);
        var random = new SplittableRandom(2);
        ExpressionMatrix matrix = drawn.matrix()
                .withRows(gene -> Arrays.stream(drawn.matrix().row(gene))
                        .map(value -> missing && gene % 2 == 0 && random.nextDouble() < 0.15 ? Double.NaN : value)
                        .toArray());
        Dataset data = Dataset.of(matrix, drawn.samples());
        Design design = switch (name) {
            case "replicates" -> Designs.replicates(data.groupedBy("group"));
            case "periodic" -> Designs.periodic(data.timedBy("time"), new Cycle(60, 2, false));
            case "trend" -> Designs.trend(data.timedBy("time"), 2);
            default -> Designs.custom(data, custom(matrix.samples()));
        };
        Fit fit = fit(new RandomEffectsProblem(data, new Genes(matrix), design), drawn);
        assertTrue(fit.converged());
        List<List<Gene>> genes = IntStream.range(0, 4)
                .mapToObj(k -> IntStream.range(0, GENES)
                        .mapToObj(gene -> new Gene(design, fit.parameters(), k, matrix.row(gene)))
                        .toList())
                .toList();
        double[] marginal = IntStream.range(0, GENES)
                .mapToDouble(gene -> genes.stream()
                        .mapToDouble(own -> own.get(gene).marginal)
                        .sum())
                .toArray();
        assertEquals(Arrays.stream(marginal).map(Math::log).sum(), fit.logLikelihood(), 1e-7);
        Memberships memberships = fit.memberships();
        for (int gene = 0; gene < GENES; gene++) {
            int at = gene;
            assertEquals(
                    genes.get(0).get(gene).conditional
                            / genes.stream()
                                    .mapToDouble(own -> own.get(at).conditional)
                                    .sum(),
                    memberships.weight(0, gene),
                    1e-8);
        }
        for (int k = 0; k < 4; k++) {
            List<Gene> own = genes.get(k);
            assertFixed(
                    design,
                    fit.parameters(),
                    k,
                    own,
                    IntStream.range(0, GENES)
                            .mapToDouble(gene -> own.get(gene).marginal / marginal[gene])
                            .toArray());
        }
    }

    /** One gene in one cluster, with every matrix cut to its cells. */
    private static final class Gene {
        final int[] cells;
        final RealMatrix x;
        final RealMatrix u;
        final RealMatrix v;
        final RealMatrix inverse;
        final RealVector r;
        final double marginal;
        final double conditional;

        Gene(Design design, Parameters p, int k, double[] y) {
            cells = IntStream.range(0, y.length)
                    .filter(sample -> !Double.isNaN(y[sample]))
                    .toArray();
            x = cut(design.x());
            u = cut(design.u());
            v = cut(design.v());
            RealMatrix b = u.multiply(u.transpose())
                    .scalarMultiply(p.vector("thetaB")[k])
                    .add(MatrixUtils.createRealDiagonalMatrix(cut(design.w()).operate(p.matrix("phi")[k])));
            inverse = MatrixUtils.inverse(b);
            r = new ArrayRealVector(Arrays.stream(cells)
                            .mapToDouble(sample -> y[sample])
                            .toArray())
                    .subtract(new ArrayRealVector(x.operate(p.matrix("beta")[k])));
            double weight = p.vector("weights")[k];
            marginal = weight
                    * new MultivariateNormalDistribution(
                                    null,
                                    new double[cells.length],
                                    b.add(v.multiply(v.transpose()).scalarMultiply(p.vector("thetaC")[k]))
                                            .getData())
                            .density(r.toArray());
            conditional = weight
                    * new MultivariateNormalDistribution(null, v.operate(p.matrix("clusterEffects")[k]), b.getData())
                            .density(r.toArray());
        }

        private RealMatrix cut(Terms terms) {
            return MatrixUtils.createRealMatrix(Arrays.stream(cells)
                    .mapToObj(row -> terms.shown().stream()
                            .mapToDouble(column -> terms.matrix().get(row, column))
                            .toArray())
                    .toArray(double[][]::new));
        }
    }

    private static void assertFixed(Design design, Parameters p, int k, List<Gene> genes, double[] tau) {
        int effects = design.v().size();
        double thetaC = p.vector("thetaC")[k];
        RealMatrix h = MatrixUtils.createRealMatrix(effects, effects);
        RealVector pull = new ArrayRealVector(effects);
        for (int j = 0; j < GENES; j++) {
            RealMatrix weighted =
                    genes.get(j).v.transpose().multiply(genes.get(j).inverse).scalarMultiply(tau[j]);
            h = h.add(weighted.multiply(genes.get(j).v));
            pull = pull.add(weighted.operate(genes.get(j).r));
        }
        RealMatrix q = MatrixUtils.inverse(h.scalarMultiply(thetaC).add(MatrixUtils.createRealIdentityMatrix(effects)))
                .scalarMultiply(thetaC);
        RealVector c = q.operate(pull);
        assertArrayEquals(c.toArray(), p.matrix("clusterEffects")[k], 1e-6);
        assertEquals((c.dotProduct(c) + q.getTrace()) / effects, thetaC, 1e-6);
        RealVector score = new ArrayRealVector(design.x().size());
        double geneGradient = 0;
        double[] errorGradients = new double[design.w().size()];
        for (int j = 0; j < GENES; j++) {
            Gene gene = genes.get(j);
            RealVector s = gene.inverse.operate(gene.r.subtract(gene.v.operate(c)));
            RealMatrix t = s.outerProduct(s)
                    .subtract(gene.inverse)
                    .add(gene.inverse
                            .multiply(gene.v)
                            .multiply(q)
                            .multiply(gene.v.transpose())
                            .multiply(gene.inverse));
            score = score.add(gene.x.preMultiply(s).mapMultiply(tau[j]));
            geneGradient +=
                    tau[j] * gene.u.transpose().multiply(t).multiply(gene.u).getTrace();
            for (int at = 0; at < gene.cells.length; at++) {
                errorGradients[design.errorClass(gene.cells[at])] += tau[j] * t.getEntry(at, at);
            }
        }
        assertEquals(0, score.getLInfNorm(), 1e-2);
        assertEquals(0, p.vector("thetaB")[k] > 0 ? geneGradient : Math.max(0, geneGradient), 1e-3);
        assertArrayEquals(new double[errorGradients.length], errorGradients, 1e-3);
    }

    @Test
    void aSearchFindsThePeriodAndThePhases() {
        Simulator.Simulation drawn = drawn("periodic");
        Problem problem = MODEL.pose(
                Dataset.of(drawn.matrix(), drawn.samples()).timedBy("time"),
                Options.defaults().with(RandomEffects.PERIOD, "25..150"));
        Fit fit = fit(problem, drawn);
        assertEquals(60, fit.parameters().number("period"), 1.5);
        assertEquals(3 + 4 * (3 + 2 + 1) + 1, fit.parameterCount());
        int k = fit.memberships().label(drawn.classes().indexOf("2"));
        Table rhythms = fit.findings().tables().get(0);
        assertEquals(15, rhythms.number("peakTime", k), 2.5);
        assertEquals(1, rhythms.number("amplitude", k), 0.2);
        assertEquals(
                fit.logLikelihood(),
                problem.restore(fit.candidate(), fit.parameters()).logLikelihood(),
                1e-7);
    }

    @Test
    void aBadDesignMatrixIsNamed() {
        Dataset data =
                Dataset.of(drawn("replicates").matrix(), drawn("replicates").samples());
        List<String> samples = data.matrix().samples();
        Options dependent =
                custom(samples).withTable(RandomEffects.DESIGN_X, table(samples, 3, (row, column) -> row + column));
        assertTrue(assertThrows(InputException.class, () -> Designs.custom(data, dependent))
                .getMessage()
                .contains("--design-x does not have full rank: column 'c2'"));
        Options twoVariances = custom(samples)
                .withTable(RandomEffects.DESIGN_W, table(samples, 2, (row, column) -> column == 0 || row == 3 ? 1 : 0));
        assertTrue(assertThrows(InputException.class, () -> Designs.custom(data, twoVariances))
                .getMessage()
                .contains("the row of c2_r1"));
        Simulator.Simulation cycle = drawn("periodic");
        assertThrows(
                InputException.class,
                () -> Designs.periodic(
                        Dataset.of(cycle.matrix(), cycle.samples()).timedBy("time"), new Cycle(14, 1, false)));
    }
}
