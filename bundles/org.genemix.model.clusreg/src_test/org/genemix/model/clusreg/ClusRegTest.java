package org.genemix.model.clusreg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.regression.SimpleRegression;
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

/** Holds the fast routes against the model written out with dense matrices. */
class ClusRegTest {
    private static final ClusReg MODEL = new ClusReg();
    private static final Simulator.Simulation DRAWN =
            new ClusRegSimulator().simulate("replicated", 60, new SplittableRandom(2));
    private static final int[] SAMPLES = {0, 1, 2, 6, 7, 12, 13, 14, 18, 24, 25, 27, 28};

    private static Dataset data(boolean missing) {
        var random = new SplittableRandom(4);
        ExpressionMatrix matrix = DRAWN.matrix().selectSamples(SAMPLES);
        SampleSheet sheet = DRAWN.samples()
                .select(SAMPLES)
                .with(
                        "dye",
                        IntStream.range(0, SAMPLES.length)
                                .mapToObj(sample -> sample % 3 == 0 ? "red" : "green")
                                .toList());
        return Dataset.of(
                matrix.withRows(gene -> Arrays.stream(matrix.row(gene))
                        .map(value -> missing && gene % 2 == 0 && random.nextDouble() < 0.15 ? Double.NaN : value)
                        .toArray()),
                sheet);
    }

    private static Options options(String words) {
        Options options = Options.defaults().with(ClusReg.TRAIT, "trait");
        for (String word : words.split(" ")) {
            String[] pair = word.split("=");
            options = options.with(
                    MODEL.options().stream()
                            .filter(option -> option.name().equals(pair[0]))
                            .findFirst()
                            .orElseThrow(),
                    pair[1]);
        }
        return options;
    }

    private static Fit fit(Problem problem) {
        var start = new Start.Partition(Memberships.ofLabels(
                DRAWN.classes().stream()
                        .mapToInt(name -> Integer.parseInt(name) <= 2 ? 0 : 1)
                        .toArray(),
                2));
        return problem.fit(
                new Candidate(problem.structures().get(0).name(), 2),
                start,
                FitContext.standalone().withTolerance(1e-9));
    }

    /** One gene in one cluster, as contrasts that are free of the covariate. */
    private record Dense(RealMatrix x, RealMatrix sigma, RealMatrix v, double[] residuals) {}

    private static Dense dense(Dataset data, Options options, Parameters p, int k, int gene) {
        int[] cells = IntStream.range(0, SAMPLES.length)
                .filter(sample -> !Double.isNaN(data.matrix().value(gene, sample)))
                .toArray();
        double[] trait = data.sheet().numbers("trait");
        List<String> subjects = data.sheet().text("subject");
        int size = options.get(ClusReg.DEGREE) + 1;
        RealMatrix x = MatrixUtils.createRealMatrix(Arrays.stream(cells)
                .mapToObj(a -> IntStream.range(0, size)
                        .mapToDouble(power -> Math.pow(trait[a], power))
                        .toArray())
                .toArray(double[][]::new));
        double[] flat = p.matrix("covariance")[k];
        RealMatrix sigma = MatrixUtils.createRealMatrix(IntStream.range(0, size)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * size, (row + 1) * size))
                .toArray(double[][]::new));
        double subject = options.isGiven(ClusReg.SUBJECT) ? p.number("subjectVariance") : 0;
        IntToDoubleFunction error = a -> options.isGiven(ClusReg.RESIDUAL) ? p.vector("sigma2")[a] : p.number("sigma2");
        RealMatrix v = x.multiply(sigma)
                .multiply(x.transpose())
                .add(MatrixUtils.createRealMatrix(Arrays.stream(cells)
                        .mapToObj(a -> Arrays.stream(cells)
                                .mapToDouble(b -> (subjects.get(a).equals(subjects.get(b)) ? subject : 0)
                                        + (a == b ? error.applyAsDouble(a) : 0))
                                .toArray())
                        .toArray(double[][]::new)));
        double[] mean = x.operate(p.matrix("beta")[k]);
        double[] residuals = IntStream.range(0, cells.length)
                .mapToDouble(at -> data.matrix().value(gene, cells[at]) - mean[at])
                .toArray();
        RealMatrix contrasts = MatrixUtils.createRealIdentityMatrix(cells.length);
        if (options.isGiven(ClusReg.COVARIATE)) {
            double[] centred = Arrays.stream(cells)
                    .mapToDouble(a -> (a % 3 == 0 ? 1 : 0) - 5.0 / 13)
                    .toArray();
            contrasts = new QRDecomposition(MatrixUtils.createColumnRealMatrix(centred))
                    .getQT()
                    .getSubMatrix(1, cells.length - 1, 0, cells.length - 1);
        }
        RealMatrix projected = contrasts.multiply(v).multiply(contrasts.transpose());
        return new Dense(
                contrasts.multiply(x),
                sigma,
                projected.add(projected.transpose()).scalarMultiply(0.5),
                contrasts.operate(residuals));
    }

    @ParameterizedTest
    @CsvSource({
        "covariance=shared,false",
        "covariance=per-cluster,true",
        "covariance=shared degree=2,true",
        "covariance=shared covariate=dye,false",
        "covariance=per-cluster covariate=dye,true",
        "covariance=shared subject=subject,false",
        "covariance=shared residual=per-sample,true",
        "covariance=per-cluster subject=subject covariate=dye residual=per-sample,true"
    })
    void theFitIsAMaximumOfTheDenseLikelihood(String words, boolean missing) {
        Dataset data = data(missing);
        Options options = options(words);
        Problem problem = MODEL.pose(data, options);
        Fit fit = fit(problem);
        Parameters p = fit.parameters();
        double expected = IntStream.range(0, 60)
                .mapToDouble(gene -> Math.log(IntStream.range(0, 2)
                        .mapToDouble(k -> {
                            Dense own = dense(data, options, p, k, gene);
                            return p.vector("weights")[k]
                                    * new MultivariateNormalDistribution(
                                                    null,
                                                    new double[own.residuals().length],
                                                    own.v().getData())
                                            .density(own.residuals());
                        })
                        .sum()))
                .sum();
        assertEquals(expected, fit.logLikelihood(), 1e-6);
        for (String name : List.of("beta", "covariance", "sigma2", "subjectVariance")) {
            for (double factor : new double[] {0.998, 1.002}) {
                Parameters.Value value = p.values().get(name);
                assertTrue(
                        value == null
                                || problem.restore(fit.candidate(), p.with(name, scaled(value, factor)))
                                                .logLikelihood()
                                        <= fit.logLikelihood() + 1e-7,
                        name);
            }
        }
        Table blups = table(fit, "blups");
        int k = fit.memberships().label(4);
        Dense own = dense(data, options, p, k, 4);
        assertEquals(
                p.matrix("beta")[k][1]
                        + own.sigma()
                                .multiply(own.x().transpose())
                                .multiply(MatrixUtils.inverse(own.v()))
                                .operate(own.residuals())[1],
                blups.number("trait", 4),
                1e-7);
        Dense complete = dense(data, options, p, 0, 1);
        double variance = MatrixUtils.inverse(complete.x()
                                .transpose()
                                .multiply(MatrixUtils.inverse(complete.v()))
                                .multiply(complete.x()))
                        .getEntry(1, 1)
                / (60 * p.vector("weights")[0]);
        assertEquals(
                1,
                table(fit, "coefficients").number("wald", 1) / (Math.pow(p.matrix("beta")[0][1], 2) / variance),
                1e-6);
    }

    private static Parameters.Value scaled(Parameters.Value value, double factor) {
        return value instanceof Parameters.Sequence sequence
                ? new Parameters.Sequence(sequence.items().stream()
                        .map(item -> scaled(item, factor))
                        .toList())
                : new Parameters.Scalar(factor * ((Parameters.Scalar) value).number());
    }

    private static Table table(Fit fit, String name) {
        return fit.findings().tables().stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theBaselineIsOrdinaryRegression() {
        Dataset data = data(true);
        Table baseline = table(fit(MODEL.pose(data, options("covariance=shared"))), "simpreg");
        for (int gene = 0; gene < 60; gene++) {
            var regression = new SimpleRegression();
            double[] y = data.matrix().row(gene);
            IntStream.range(0, y.length)
                    .filter(sample -> !Double.isNaN(y[sample]))
                    .forEach(sample -> regression.addData(data.sheet().numbers("trait")[sample], y[sample]));
            assertEquals(regression.getSlope(), baseline.number("trait", gene), 1e-9);
            assertEquals(regression.getSignificance(), baseline.number("p", gene), 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "trait=one;constant",
                "trait=dye;must hold numbers",
                "trait=trait,twice;collinear",
                "degree=6;only 6 different",
                "covariate=name;too few samples",
                "subject=name;no subject has more"
            })
    void aBadDesignIsNamed(String words, String message) {
        Dataset plain = data(false);
        SampleSheet sheet = plain.sheet()
                .with("one", Collections.nCopies(13, "1"))
                .with("name", plain.sheet().samples())
                .with(
                        "twice",
                        Arrays.stream(plain.sheet().numbers("trait"))
                                .mapToObj(value -> Double.toString(2 * value + 1))
                                .toList());
        String said = assertThrows(
                        InputException.class, () -> MODEL.pose(Dataset.of(plain.matrix(), sheet), options(words)))
                .getMessage();
        assertTrue(said.contains(message), said);
    }
}
