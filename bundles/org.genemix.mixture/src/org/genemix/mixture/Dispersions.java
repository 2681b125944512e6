package org.genemix.mixture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;

/**
 * Each gene's noise between replicates, as a posterior on a grid. For counts and intensities that is the squared coefficient of
 * variation, beyond Poisson's for counts; for logs it is the variance. Genes of like level share a smooth prior, which is learnt
 * from the data's {@link Dataset#background() background}. Immutable.
 *
 * @since 1.1 */
public final class Dispersions {
    private static final int GENES_PER_BAND = 400;
    private static final int MOST_BANDS = 10;

    /** A prior is well known from this many genes. */
    private static final int MOST_TEACHERS = 8000;

    private static final int ROUNDS = 50;
    private static final int GENES_PER_TASK = 128;

    /** Gauss–Hermite rules for the standard normal. */
    public enum Rule {
        THREE(List.of(-1.7320508075688772, 0.0, 1.7320508075688772), List.of(1.0 / 6, 2.0 / 3, 1.0 / 6)),
        FIVE(
                List.of(-2.8569700138728056, -1.355626179974266, 0.0, 1.355626179974266, 2.8569700138728056),
                List.of(0.01125741132772069, 0.2220759220056126, 8.0 / 15, 0.2220759220056126, 0.01125741132772069));

        @SuppressWarnings("ImmutableEnumChecker") // List.of is.
        private final List<Double> shares;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Double> weights;

        Rule(List<Double> scores, List<Double> weights) {
            shares = scores.stream()
                    .map(score -> 0.5 * Erfc.value(-score / Math.sqrt(2)))
                    .toList();
            this.weights = weights;
        }

        /** One for each node; they sum to 1. */
        public List<Double> weights() {
            return weights;
        }
    }

    private final double[] grid;
    private final ReplicateLikelihood likelihood;

    /** The level at which each band but the first begins. */
    private final double[] edges;

    private final List<double[]> priors;

    private Dispersions(Dataset data, ValueScale scale, double[] sizes, Supervisor supervisor) {
        ExpressionMatrix all = data.background();
        int stride = 1 + (all.geneCount() - 1) / MOST_TEACHERS;
        List<double[]> rows = IntStream.range(0, all.geneCount())
                .filter(gene -> gene % stride == 0)
                .mapToObj(all::row)
                .filter(row -> teaches(row, scale))
                .toList();
        if (rows.isEmpty() || !data.groups().hasReplicates()) {
            throw new InputException(
                    "A gene's noise is learnt from replicates that vary, and there are none. Name the column that says which samples are replicates, with --group.");
        }
        // In half powers of two: from 2^−11 to 2^3, or for logs from 2^−7 to 2^9 times the typical variance.
        double lowest = scale == ValueScale.LOGGED ? Math.scalb(typicalVariance(rows, data.groups()), -7) : 0x1p-11;
        grid = IntStream.rangeClosed(0, scale == ValueScale.LOGGED ? 32 : 28)
                .mapToDouble(step -> lowest * Math.pow(2, step / 2.0))
                .toArray();
        likelihood = new ReplicateLikelihood(data, scale, sizes, grid);
        double[] levels = rows.stream().mapToDouble(likelihood::level).sorted().toArray();
        int bands = Math.max(1, Math.min(MOST_BANDS, levels.length / GENES_PER_BAND));
        edges = IntStream.range(1, bands)
                .mapToDouble(band -> levels[band * levels.length / bands])
                .toArray();
        Map<Integer, List<double[]>> byBand = rows.stream().collect(Collectors.groupingBy(this::band));
        priors = supervisor.map(IntStream.range(0, bands).boxed().toList(), band -> {
            supervisor.checkCancelled();
            return prior(byBand.getOrDefault(band, List.of()).stream()
                    .map(likelihood::of)
                    .toList());
        });
    }

    /**
     * Of counts, in libraries of these relative depths.
     *
     * @throws InputException if there are no replicates
     */
    public static Dispersions ofCounts(Dataset data, double[] sizes, Supervisor supervisor) {
        return new Dispersions(data, ValueScale.COUNTS, sizes.clone(), supervisor);
    }

    /**
     * Of positive intensities, or of logs.
     *
     * @throws InputException if there are no replicates
     */
    public static Dispersions of(Dataset data, ValueScale scale, Supervisor supervisor) {
        return new Dispersions(
                data,
                scale,
                DoubleStream.generate(() -> 1)
                        .limit(data.matrix().sampleCount())
                        .toArray(),
                supervisor);
    }

    /** A gene that was not selected may hold values that the family would have refused. */
    private static boolean teaches(double[] row, ValueScale scale) {
        DoubleSummaryStatistics range =
                Arrays.stream(row).filter(Double::isFinite).summaryStatistics();
        return range.getMax() > range.getMin()
                && (scale == ValueScale.LOGGED
                        || range.getMin() > 0
                        || (scale == ValueScale.COUNTS && range.getMin() == 0));
    }

    private static double typicalVariance(List<double[]> rows, Grouping groups) {
        double[] halves = rows.stream()
                .flatMapToDouble(row -> IntStream.range(0, groups.size())
                        .mapToObj(groups::members)
                        .filter(members -> members.length > 1)
                        .mapToDouble(members -> Math.pow(row[members[0]] - row[members[1]], 2)))
                .filter(square -> square > 0)
                .sorted()
                .toArray();
        if (halves.length == 0) {
            throw new InputException(
                    "The replicates are identical, so they show no noise. Check that they are not copies of one sample.");
        }
        // The median of χ² with one degree of freedom is about a half, and a difference has twice the variance.
        return halves[halves.length / 2];
    }

    /** By EM, with a (¼, ½, ¼) smoothing after each step. */
    private double[] prior(List<double[]> likelihoods) {
        double[] prior = new double[grid.length];
        Arrays.fill(prior, 1.0 / grid.length);
        for (int round = 0; round < ROUNDS && !likelihoods.isEmpty(); round++) {
            double[] mean = new double[grid.length];
            for (double[] own : likelihoods) {
                double[] posterior = posterior(own, prior);
                for (int at = 0; at < mean.length; at++) {
                    mean[at] += posterior[at] / likelihoods.size();
                }
            }
            Arrays.setAll(
                    prior,
                    at -> (mean[Math.max(0, at - 1)] + 2 * mean[at] + mean[Math.min(mean.length - 1, at + 1)]) / 4
                            + 1e-300);
        }
        return prior;
    }

    private static double[] posterior(double[] likelihoods, double[] prior) {
        double[] posterior = new double[prior.length];
        double total = 0;
        for (int at = 0; at < prior.length; at++) {
            posterior[at] = likelihoods[at] * prior[at];
            total += posterior[at];
        }
        for (int at = 0; at < prior.length; at++) {
            posterior[at] /= total;
        }
        return posterior;
    }

    /** The band of levels that a gene with these values is in, counted from 0. */
    public int band(double[] row) {
        double level = likelihood.level(row);
        int band = 0;
        while (band < edges.length && level >= edges[band]) {
            band++;
        }
        return band;
    }

    /** For each gene, its dispersion at the rule's quantiles of its posterior, in ascending order. */
    public double[][] nodes(ExpressionMatrix matrix, Rule rule, Supervisor supervisor) {
        double[][] nodes = new double[matrix.geneCount()][];
        supervisor.forEach((nodes.length + GENES_PER_TASK - 1) / GENES_PER_TASK, task -> {
            supervisor.checkCancelled();
            for (int gene = task * GENES_PER_TASK; gene < Math.min(nodes.length, (task + 1) * GENES_PER_TASK); gene++) {
                double[] row = matrix.row(gene);
                double[] posterior = posterior(likelihood.of(row), priors.get(band(row)));
                nodes[gene] = rule.shares.stream()
                        .mapToDouble(share -> quantile(posterior, share))
                        .toArray();
            }
        });
        return nodes;
    }

    /** A point's probability is spread evenly over its half power of two. */
    private double quantile(double[] posterior, double share) {
        int at = 0;
        double below = 0;
        while (at < grid.length - 1 && below + posterior[at] < share) {
            below += posterior[at++];
        }
        return grid[at] * Math.pow(2, ((share - below) / posterior[at] - 0.5) / 2);
    }
}
