package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.VariancePrior;

/** What all genes together say of a gene's noise: the prior on its variance, and a trend that the unchanged genes share. */
final class Noise {
    /** Beyond this the prior hardly changes, and F keeps a finite tail. */
    private static final double MOST_PRIOR_DEGREES = 200;

    private static final int TREND_ROUNDS = 20;
    private static final int TAIL_POINTS = 128;

    /** With a smaller share of unchanged genes, the "trend" is that of the genes that change least. */
    private static final double FEWEST_UNCHANGED = 0.1;

    /**
     * The moderated F test of one gene's groups.
     *
     * @param variance moderated, of a cell of weight 1
     */
    record Test(double statistic, int numerator, double denominator, double variance) {
        double pValue() {
            return RegularizedBeta.value(
                    denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2.0);
        }
    }

    private final Grouping groups;
    private final Optional<Grouping> batches;
    private final VariancePrior prior;
    private final double[] trend;

    private Noise(Grouping groups, Optional<Grouping> batches, VariancePrior prior) {
        this.groups = groups;
        this.batches = batches;
        this.prior = new VariancePrior(prior.variance(), Math.min(prior.degrees(), MOST_PRIOR_DEGREES));
        trend = new double[groups.size()];
    }

    /** Empty without replicates that vary. */
    static Optional<Noise> of(Dataset data) {
        ExpressionMatrix all = data.background();
        Grouping groups = ShapeModel.groups(data);
        Optional<Grouping> batches = data.removedBatches()
                .map(removed -> data.groups(removed.column()).canonical());
        var genes = new ArrayList<GeneMeans>();
        IntStream.Builder degrees = IntStream.builder();
        for (int gene = 0; gene < all.geneCount() && groups.hasReplicates(); gene++) {
            double[] row = all.row(gene);
            double[] weights = all.weights(gene);
            GeneMeans own = GeneMeans.of(row, weights, groups);
            if (own.obstacle().isEmpty()) {
                genes.add(own);
                degrees.add(
                        own.squares > 0
                                ? residualDegrees(own, batches.map(known -> GeneMeans.of(row, weights, known)))
                                : 0);
            }
        }
        int[] residual = degrees.build().toArray();
        Optional<Noise> noise = VariancePrior.of(
                        genes.stream().mapToDouble(gene -> gene.squares).toArray(), residual)
                .map(prior -> new Noise(groups, batches, prior));
        noise.filter(any -> data.hasNormalisedSamples()).ifPresent(own -> own.learnTrend(genes, residual));
        return noise;
    }

    private static int residualDegrees(GeneMeans gene, Optional<GeneMeans> byBatch) {
        return Math.max(
                0, gene.cells - gene.seen - byBatch.map(own -> own.seen - 1).orElse(0));
    }

    /**
     * Where many genes go one way, normalising moves all others the other way, and they would make a cluster. So the mean profile of the genes, each weighted by its p-value, is taken out until none is left.
     */
    private void learnTrend(List<GeneMeans> genes, int[] degrees) {
        var tables = new HashMap<List<Integer>, double[]>();
        List<double[]> tails = IntStream.range(0, genes.size())
                .mapToObj(gene -> tables.computeIfAbsent(
                        List.of(genes.get(gene).seen - 1, degrees[gene]),
                        key -> tail(key.get(0), prior.degrees() + key.get(1))))
                .toList();
        double[] centred = new double[trend.length];
        double unchanged = 0;
        for (int round = 0; round < TREND_ROUNDS; round++) {
            unchanged = 0;
            double[] sums = new double[trend.length];
            double[] totals = new double[trend.length];
            for (int gene = 0; gene < genes.size(); gene++) {
                GeneMeans own = genes.get(gene);
                double variance = prior.moderate(own.squares, degrees[gene]);
                for (int group = 0; group < trend.length; group++) {
                    centred[group] = own.means[group] - trend[group];
                }
                double statistic = GeneMeans.centre(centred, own.weights) / (own.seen - 1) / variance;
                double place = TAIL_POINTS * statistic / (1 + statistic);
                int below = Math.min((int) place, TAIL_POINTS - 1);
                double[] tail = tails.get(gene);
                double p = tail[below] + (place - below) * (tail[below + 1] - tail[below]);
                double weight = p / variance;
                unchanged += 2 * p / genes.size();
                for (int group = 0; group < trend.length; group++) {
                    sums[group] += weight * own.weights[group] * centred[group];
                    totals[group] += weight * own.weights[group];
                }
            }
            Arrays.setAll(trend, group -> trend[group] + (totals[group] > 0 ? sums[group] / totals[group] : 0));
        }
        if (unchanged < FEWEST_UNCHANGED) {
            Arrays.fill(trend, 0);
        }
    }

    /** p-values at even steps of F / (1 + F); a weight needs no more. */
    private static double[] tail(int numerator, double denominator) {
        return IntStream.rangeClosed(0, TAIL_POINTS)
                .mapToDouble(at -> new Test((double) at / (TAIL_POINTS - at), numerator, denominator, 1).pValue())
                .toArray();
    }

    /** A gene's values less the shared trend. */
    double[] detrended(ExpressionMatrix matrix, int gene) {
        double[] row = matrix.row(gene);
        Arrays.setAll(row, sample -> row[sample] - trend[groups.levelOf(sample)]);
        return row;
    }

    /** Of detrended values. After batches were removed, the groups count only for what they explain within the batches. */
    Test test(double[] values, double[] weights, GeneMeans gene) {
        Optional<GeneMeans> byBatch = batches.map(known -> GeneMeans.of(values, weights, known));
        int degrees = residualDegrees(gene, byBatch);
        double between = byBatch.map(own -> Math.max(0, own.squares - gene.squares))
                .orElseGet(() -> GeneMeans.centre(gene.means.clone(), gene.weights));
        double variance = prior.moderate(gene.squares, degrees);
        return new Test(between / (gene.seen - 1) / variance, gene.seen - 1, prior.degrees() + degrees, variance);
    }

    /** The test of each of these genes that has a shape. */
    List<Test> tests(ExpressionMatrix matrix) {
        var tests = new ArrayList<Test>();
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            double[] row = detrended(matrix, gene);
            double[] weights = matrix.weights(gene);
            GeneMeans own = GeneMeans.of(row, weights, groups);
            if (own.obstacle().isEmpty()) {
                tests.add(test(row, weights, own));
            }
        }
        return tests;
    }
}
