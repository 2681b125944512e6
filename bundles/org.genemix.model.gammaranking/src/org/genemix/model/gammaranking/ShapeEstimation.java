package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.genemix.api.Supervisor;

/**
 * Estimates the shared parameters that were not given, by maximising the likelihood of the mixture over unordered
 * partitions. That density has no ordering probability, so its shapes need not be whole. The weights are profiled out.
 */
final class ShapeEstimation {
    /** A partition this far below a gene's best cannot show in the likelihood. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final double WEIGHT_TOLERANCE = 0.05;
    private static final double LEAST_SHAPE = 0.01;

    /** On the log scale. */
    private static final double FIRST_STEP = 0.4;

    private static final double LAST_STEP = 1e-3;

    private final Genes genes;
    private final List<int[]> partitions;
    private final Supervisor supervisor;
    private double[] weights;

    private ShapeEstimation(Genes genes, Structures structures, Supervisor supervisor) {
        this.genes = genes;
        this.supervisor = supervisor;
        partitions = structures.unordered();
        weights = new double[partitions.size()];
    }

    /**
     * The estimates, not yet rounded.
     *
     * @param given NaN for each parameter that is to be estimated
     * @param replicateShape a first guess at α
     */
    static Shapes estimate(
            Genes genes, Structures structures, Shapes given, double replicateShape, Supervisor supervisor) {
        double[] fixed = {given.alpha(), given.alpha0(), given.nu0()};
        if (Arrays.stream(fixed).noneMatch(Double::isNaN)) {
            return given;
        }
        supervisor.report("estimating the shapes");
        var estimation = new ShapeEstimation(genes, structures, supervisor);
        double[] lower = {Math.log(LEAST_SHAPE), Math.log(LEAST_SHAPE), -700};
        double[] upper = {Math.log(Shapes.LARGEST), Math.log(Shapes.LARGEST), 700};
        double[] start = estimation.moments(replicateShape);
        Arrays.setAll(start, i -> Math.max(lower[i] + 1, Math.min(upper[i] - 1, start[i])));
        // The optimiser needs two variables or more, so a given one stays in as a parabola of its own.
        ToDoubleFunction<double[]> idle = logs -> IntStream.range(0, 3)
                .filter(i -> !Double.isNaN(fixed[i]))
                .mapToDouble(i -> Math.pow(logs[i] - start[i], 2))
                .sum();
        Function<double[], Shapes> shapes = logs -> {
            double[] values = IntStream.range(0, 3)
                    .mapToDouble(i -> Double.isNaN(fixed[i]) ? Math.exp(logs[i]) : fixed[i])
                    .toArray();
            return new Shapes(values[0], values[1], values[2]);
        };
        return shapes.apply(new BOBYQAOptimizer(7, FIRST_STEP, LAST_STEP)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new SimpleBounds(lower, upper),
                        new ObjectiveFunction(logs -> estimation.logLikelihood(shapes.apply(logs)) / genes.count()
                                - idle.applyAsDouble(logs)))
                .getPoint());
    }

    /** The logs of rough values. The prior's Z has mean 1/ν0, and the variance of its log is about 1/α0. */
    private double[] moments(double replicateShape) {
        double[] z = IntStream.range(0, genes.count())
                .boxed()
                .flatMapToDouble(gene -> IntStream.range(0, genes.groups())
                        .mapToDouble(
                                group -> genes.areCounts() ? genes.mean(gene, group) : 1 / genes.mean(gene, group)))
                .filter(value -> value > 0)
                .toArray();
        double mean = Arrays.stream(z).average().orElseThrow();
        double skew = Math.log(mean) - Arrays.stream(z).map(Math::log).average().orElseThrow();
        return new double[] {Math.log(replicateShape), Math.log(0.55 / Math.max(skew, 1e-6)), -Math.log(mean)};
    }

    private double logLikelihood(Shapes shapes) {
        var blocks = new Blocks(genes.conjugates(shapes), supervisor);
        double[] best = new double[genes.count()];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        double[] logs = new double[best.length];
        for (int[] partition : partitions) {
            blocks.sum(partition, 0, logs);
            for (int gene = 0; gene < best.length; gene++) {
                best[gene] = Math.max(best[gene], logs[gene]);
            }
        }
        List<Column> columns = supervisor.map(partitions, partition -> column(blocks, partition, best));
        // Each gene's best partition gets some weight, so that no gene is left without a density.
        double[] start = IntStream.range(0, weights.length)
                .mapToDouble(j -> Math.max(
                        weights[j],
                        Arrays.stream(columns.get(j).densities)
                                        .filter(density -> density == 1)
                                        .count()
                                * 0.01
                                / best.length))
                .toArray();
        var solver = new WeightSolver(columns, start, best.length, supervisor);
        solver.solve(WEIGHT_TOLERANCE);
        weights = solver.weights();
        return blocks.logConstant() + Arrays.stream(best).sum() + solver.logLikelihood();
    }

    private static Column column(Blocks blocks, int[] partition, double[] best) {
        double[] values = new double[best.length];
        double least = Math.log(NEGLIGIBLE);
        blocks.sum(partition, 0, values);
        for (int gene = 0; gene < values.length; gene++) {
            values[gene] = values[gene] - best[gene] >= least ? Math.exp(values[gene] - best[gene]) : 0;
        }
        return Column.of(0, values, Double.MIN_NORMAL);
    }
}
