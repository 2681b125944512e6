package org.genemix.genemodel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.ProfileAxes;

/**
 * Where many genes go one way, normalising moves all others the other way, and they would make a cluster. This finds that move: the
 * mean profile of the genes, each weighted by its p-value, is taken out until none is left.
 */
final class SharedTrend {
    private static final int ROUNDS = 20;
    private static final int TAIL_POINTS = 128;
    /** With a smaller share of unchanged genes, the "trend" is that of the genes that change least. */
    private static final double FEWEST_UNCHANGED = 0.1;

    /** @param tail p-values at even steps of F / (1 + F); a weight needs no more */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Gene(double[] profile, double[] precisions, int degrees, double variance, double[] tail) {}

    private final List<Gene> genes;
    private final boolean centres;
    private final double[] trend;
    private final double[] rest;

    SharedTrend(List<FittedGene> fits, ProfileAxes axes) {
        centres = axes.holdLevel();
        trend = new double[axes.count()];
        rest = new double[trend.length];
        int fewest = Math.min(2, fits.stream().mapToInt(GeneFit::degrees).max().orElse(0));
        var tails = new HashMap<List<Double>, double[]>();
        genes = fits.stream()
                .filter(fit -> fit.degrees() >= fewest && fit.statistic() > 0)
                .map(fit -> new Gene(
                        fit.profile(),
                        fit.precisions(),
                        fit.degrees(),
                        fit.variance(),
                        tails.computeIfAbsent(List.of((double) fit.degrees(), fit.noiseDegrees()), key -> tail(fit))))
                .toList();
    }

    private static double[] tail(GeneFit fit) {
        return IntStream.rangeClosed(0, TAIL_POINTS)
                .mapToDouble(at -> Tails.above((double) at / (TAIL_POINTS - at), fit.degrees(), fit.noiseDegrees()))
                .toArray();
    }

    double[] profile() {
        double unchanged = 0;
        for (int round = 0; round < ROUNDS; round++) {
            unchanged = 0;
            double[] sums = new double[trend.length];
            double[] totals = new double[trend.length];
            for (Gene gene : genes) {
                unchanged += 2 * pull(gene, sums, totals) / genes.size();
            }
            Arrays.setAll(trend, axis -> trend[axis] + (totals[axis] > 0 ? sums[axis] / totals[axis] : 0));
        }
        return unchanged < FEWEST_UNCHANGED ? new double[trend.length] : trend;
    }

    /** Adds what is left of a gene's profile to the weighted sums, and returns its p-value. */
    private double pull(Gene gene, double[] sums, double[] totals) {
        double[] precisions = gene.precisions();
        double sum = 0;
        double total = 0;
        for (int axis = 0; axis < rest.length; axis++) {
            rest[axis] = gene.profile()[axis] - trend[axis];
            sum += precisions[axis] * rest[axis];
            total += precisions[axis];
        }
        double squares = 0;
        for (int axis = 0; axis < rest.length; axis++) {
            rest[axis] -= centres ? sum / total : 0;
            squares += precisions[axis] * rest[axis] * rest[axis];
        }
        double statistic = squares / gene.degrees() / gene.variance();
        double place = TAIL_POINTS * statistic / (1 + statistic);
        int below = Math.min((int) place, TAIL_POINTS - 1);
        double p = gene.tail()[below] + (place - below) * (gene.tail()[below + 1] - gene.tail()[below]);
        for (int axis = 0; axis < rest.length; axis++) {
            sums[axis] += p / gene.variance() * precisions[axis] * rest[axis];
            totals[axis] += p / gene.variance() * precisions[axis];
        }
        return p;
    }
}
