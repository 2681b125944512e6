package org.genemix.mixture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.Supervisor;
import org.genemix.api.output.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine, on a mixture of unit normals whose plain EM crawls. */
class EngineTest {
    private static final Candidate TWO = new Candidate("unit", 2);

    private static final class UnitNormals extends MixtureProblem {
        final double[] y;

        UnitNormals(int genes, double distance) {
            super(genes);
            var random = new SplittableRandom(7);
            y = IntStream.range(0, genes)
                    .mapToDouble(gene -> random.nextGaussian(gene % 3 == 0 ? distance : 0, 1))
                    .toArray();
        }

        Start halves() {
            return new Start.Partition(Memberships.ofLabels(
                    Arrays.stream(y).mapToInt(value -> value > 0 ? 1 : 0).toArray(), 2));
        }

        @Override
        public List<Structure> structures() {
            return List.of(Structure.of("unit"));
        }

        @Override
        protected Components components(Candidate candidate) {
            Features features = Features.of(y.length, 2, gene -> new double[] {y[gene], y[gene] * y[gene]});
            return new Components() {
                @Override
                public int parameterCount() {
                    return candidate.clusters();
                }

                @Override
                public double[] guess(Memberships memberships) {
                    return new double[candidate.clusters()];
                }

                @Override
                public Step step(double[] means) {
                    return new UnitStep(features, means);
                }

                @Override
                public double[] selectClusters(double[] means, int[] sources) {
                    return Components.selectParts(means, 1, means.length, sources);
                }

                @Override
                public Parameters describe(double[] means) {
                    return Parameters.empty().with("means", means);
                }

                @Override
                public double[] read(Parameters parameters) {
                    return parameters.vector("means");
                }
            };
        }
    }

    private record UnitStep(Features features, double[] means) implements Step {
        @Override
        public void logDensities(Block block) {
            features.evaluate(
                    block,
                    Arrays.stream(means)
                            .map(mean -> -0.5 * (Math.log(2 * Math.PI) + mean * mean))
                            .toArray(),
                    Arrays.stream(means)
                            .mapToObj(mean -> new double[] {mean, -0.5})
                            .toArray(double[][]::new));
        }

        @Override
        public int sumCount() {
            return 2 * means.length;
        }

        @Override
        public void accumulate(Block block, double[] sums) {
            features.accumulate(block, sums);
        }

        @Override
        public double[] maximize(double[] sums, double[] sizes) {
            return IntStream.range(0, means.length)
                    .mapToDouble(k -> sums[2 * k] / sizes[k])
                    .toArray();
        }
    }

    /** The textbook iteration; returns the log-likelihood before its last step. */
    private static double plainEm(double[] y, double weight, double a, double b, int iterations) {
        double logLikelihood = 0;
        for (int iteration = 0; iteration < iterations; iteration++) {
            double size = 0;
            double sum = 0;
            logLikelihood = 0;
            for (double value : y) {
                double first = weight * Math.exp(-0.5 * (value - a) * (value - a));
                double total = first + (1 - weight) * Math.exp(-0.5 * (value - b) * (value - b));
                logLikelihood += Math.log(total / Math.sqrt(2 * Math.PI));
                size += first / total;
                sum += first / total * value;
            }
            weight = size / y.length;
            a = sum / size;
            b = (Arrays.stream(y).sum() - sum) / (y.length - size);
        }
        return logLikelihood;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1, 3})
    void endsWithinTheToleranceOfWherePlainEmIsHeading(double distance) {
        var problem = new UnitNormals(1500, distance);
        Fit fit = problem.fit(TWO, problem.halves(), FitContext.standalone());
        double[] means = fit.parameters().vector("means");
        double weight = fit.parameters().vector("weights")[0];
        assertTrue(fit.converged());
        assertEquals(plainEm(problem.y, weight, means[0], means[1], 1), fit.logLikelihood(), 1e-8);
        assertEquals(
                plainEm(problem.y, weight, means[0], means[1], 10_000),
                fit.logLikelihood(),
                FitContext.DEFAULT_TOLERANCE);
        assertTrue(fit.iterations() < 300, "took " + fit.iterations());
    }

    @Test
    void theOrderOfThreadsChangesNoBit() {
        var problem = new UnitNormals(20_000, 1.5);
        Supervisor backwards = new Supervisor() {
            @Override
            public void forEach(int count, IntConsumer task) {
                IntStream.range(0, count).parallel().forEach(index -> task.accept(count - 1 - index));
            }
        };
        assertEquals(
                problem.fit(TWO, problem.halves(), FitContext.standalone()).parameters(),
                problem.fit(TWO, problem.halves(), FitContext.standalone().withSupervisor(backwards))
                        .parameters());
    }

    @Test
    void aLargerModelBeginsAtTheLikelihoodOfASmaller() {
        var problem = new UnitNormals(500, 3);
        Fit two = problem.fit(TWO, problem.halves(), FitContext.standalone());
        Fit five = problem.fit(
                new Candidate("unit", 5),
                new Start.Earlier(two),
                FitContext.standalone().withMaxIterations(0));
        assertEquals(two.logLikelihood(), five.logLikelihood(), 1e-9);
        assertEquals(9, five.parameterCount());
    }

    @Test
    void anEmptyClusterIsACollapse() {
        var problem = new UnitNormals(100, 3);
        Fit fit = problem.fit(
                TWO,
                new Start.Partition(Memberships.ofLabels(new int[100], 2)),
                FitContext.standalone().withMaxIterations(3));
        assertEquals(Optional.of("a cluster is empty"), fit.collapse());
    }

    @Test
    void cancellationEndsTheFit() {
        var problem = new UnitNormals(500, 1);
        Supervisor impatient = new Supervisor() {
            @Override
            public void checkCancelled() {
                throw new CancellationException();
            }
        };
        assertThrows(
                CancellationException.class,
                () -> problem.fit(TWO, problem.halves(), FitContext.standalone().withSupervisor(impatient)));
    }
}
