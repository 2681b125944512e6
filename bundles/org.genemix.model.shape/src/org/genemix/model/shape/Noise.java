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
    record Test(double statistic, int numerator, double denominator, double variance, double pValue) {}

    record Tested(GeneMeans means, Test test) {}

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
        var tables = new HashMap<Long, double[]>();
        List<double[]> tails = IntStream.range(0, genes.size())
                .mapToObj(gene -> tables.computeIfAbsent(
                        (long) degrees[gene] * trend.length + genes.get(gene).seen - 1,
                        key -> tail(genes.get(gene).seen - 1, prior.degrees() + degrees[gene])))
                .toList();
        double[] centred = new double[trend.length];
        double unchanged = 0;
        for (int round = 0; round < TREND_ROUNDS; round++) {
            unchanged = 0;
            double[] sums = new double[trend.length];
            double[] totals = new double[trend.length];
            for (int gene = 0; gene < genes.size(); gene++) {
                unchanged += 2
                        * pullTrend(genes.get(gene), degrees[gene], tails.get(gene), centred, sums, totals)
                        / genes.size();
            }
            Arrays.setAll(trend, group -> trend[group] + (totals[group] > 0 ? sums[group] / totals[group] : 0));
        }
        if (unchanged < FEWEST_UNCHANGED) {
            Arrays.fill(trend, 0);
        }
    }

    /** Adds what is left of a gene's profile to the weighted sums, and returns its p-value. */
    private double pullTrend(
            GeneMeans gene, int degrees, double[] tail, double[] centred, double[] sums, double[] totals) {
        double variance = prior.moderate(gene.squares, degrees);
        for (int group = 0; group < trend.length; group++) {
            centred[group] = gene.means[group] - trend[group];
        }
        double statistic = GeneMeans.centre(centred, gene.weights) / (gene.seen - 1) / variance;
        double place = TAIL_POINTS * statistic / (1 + statistic);
        int below = Math.min((int) place, TAIL_POINTS - 1);
        double p = tail[below] + (place - below) * (tail[below + 1] - tail[below]);
        double weight = p / variance;
        for (int group = 0; group < trend.length; group++) {
            sums[group] += weight * gene.weights[group] * centred[group];
            totals[group] += weight * gene.weights[group];
        }
        return p;
    }

    /** p-values at even steps of F / (1 + F); a weight needs no more. */
    private static double[] tail(int numerator, double denominator) {
        return IntStream.rangeClosed(0, TAIL_POINTS)
                .mapToDouble(at -> pValue((double) at / (TAIL_POINTS - at), numerator, denominator))
                .toArray();
    }

    private static double pValue(double statistic, int numerator, double denominator) {
        return RegularizedBeta.value(
                denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2.0);
    }

    /** Of a gene's values less the shared trend. After batches were removed, the groups count only for what they explain within the batches. */
    Tested test(ExpressionMatrix matrix, int row) {
        double[] values = matrix.row(row);
        for (int sample = 0; sample < values.length; sample++) {
            values[sample] -= trend[groups.levelOf(sample)];
        }
        double[] weights = matrix.weights(row);
        GeneMeans gene = GeneMeans.of(values, weights, groups);
        Optional<GeneMeans> byBatch = batches.map(known -> GeneMeans.of(values, weights, known));
        int degrees = residualDegrees(gene, byBatch);
        double between = byBatch.map(own -> Math.max(0, own.squares - gene.squares))
                .orElseGet(() -> GeneMeans.centre(gene.means.clone(), gene.weights));
        double variance = prior.moderate(gene.squares, degrees);
        double statistic = between / (gene.seen - 1) / variance;
        double denominator = prior.degrees() + degrees;
        return new Tested(
                gene,
                new Test(
                        statistic,
                        gene.seen - 1,
                        denominator,
                        variance,
                        statistic > 0 && gene.seen > 1 ? pValue(statistic, gene.seen - 1, denominator) : 1));
    }

    /** The test of each of these genes that has a shape. */
    List<Tested> tests(ExpressionMatrix matrix) {
        return IntStream.range(0, matrix.geneCount())
                .mapToObj(gene -> test(matrix, gene))
                .filter(gene -> gene.means().obstacle().isEmpty())
                .toList();
    }
}
