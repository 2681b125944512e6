package org.genemix.model.power;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;

/** Each gene's means and SDs in the two conditions, its null score z, and its test score Z. */
final class Scores {
    /** A straight line can run below zero at the end of the range, so a smoothed SD stays above this share of the mean SD. */
    private static final double LEAST_SMOOTH = 0.01;

    /** Indexed [condition][gene]. */
    private final double[][] means;

    private final double[][] sampleDeviations;
    private final double[][] deviations;
    private final double[] nullScores;

    Scores(Pilot pilot, String method, Supervisor supervisor) {
        int m = pilot.replicates();
        means = new double[2][pilot.genes()];
        sampleDeviations = new double[2][pilot.genes()];
        deviations = new double[2][];
        nullScores = new double[pilot.genes()];
        for (int side = 0; side < 2; side++) {
            double[] contrasts = new double[nullScores.length];
            for (int gene = 0; gene < contrasts.length; gene++) {
                double[] values = pilot.values(side, gene);
                double mean = Arrays.stream(values).sum() / m;
                means[side][gene] = mean;
                sampleDeviations[side][gene] = Math.sqrt(Arrays.stream(values)
                                .map(value -> (value - mean) * (value - mean))
                                .sum()
                        / (m - 1));
                contrasts[gene] = IntStream.range(0, m)
                        .mapToDouble(array -> array % 2 == 0 ? values[array] : -values[array])
                        .sum();
            }
            double[] own = estimate(method, means[side], sampleDeviations[side], supervisor);
            if (Arrays.stream(own).anyMatch(deviation -> !(deviation > 0))) {
                throw new InputException(
                        "The replicates of '" + pilot.name(side)
                                + "' are identical for most genes, so they show no noise. Check that they are not copies of one array.");
            }
            deviations[side] = own;
            // z = (X_1 − X_2 + … − X_m)/(m σ̂_1) + (Y_1 − Y_2 + … − Y_m)/(m σ̂_2)
            Arrays.setAll(nullScores, gene -> nullScores[gene] + contrasts[gene] / (m * own[gene]));
        }
    }

    private static double[] estimate(String method, double[] means, double[] sample, Supervisor supervisor) {
        double least = LEAST_SMOOTH * Arrays.stream(sample).average().orElseThrow();
        double median = Vectors.quantile(Vectors.sorted(sample), 0.5);
        return switch (method) {
            case "sample" -> sample;
            case "offset" ->
                Arrays.stream(sample).map(deviation -> deviation + median).toArray();
            default ->
                Arrays.stream(Loess.smooth(means, sample, supervisor))
                        .map(deviation -> Math.max(least, deviation))
                        .toArray();
        };
    }

    int genes() {
        return nullScores.length;
    }

    double[] nullScores() {
        return nullScores.clone();
    }

    double mean(int side, int gene) {
        return means[side][gene];
    }

    double sampleDeviation(int side, int gene) {
        return sampleDeviations[side][gene];
    }

    /** σ̂ in one condition. */
    double deviation(int side, int gene) {
        return deviations[side][gene];
    }

    /** The average of the two σ̂. */
    double deviation(int gene) {
        return (deviations[0][gene] + deviations[1][gene]) / 2;
    }

    /** The σ̂ that this share of the genes is below. */
    double deviationQuantile(double share) {
        return Vectors.quantile(
                IntStream.range(0, genes())
                        .mapToDouble(this::deviation)
                        .sorted()
                        .toArray(),
                share);
    }

    /** The second condition's mean less the first's. */
    double difference(int gene) {
        return means[1][gene] - means[0][gene];
    }

    /** Z. The paper's X̄/σ̂_1 − Ȳ/σ̂_2 would move with the zero of the log scale. */
    double score(int gene) {
        return difference(gene) / deviation(gene);
    }
}
