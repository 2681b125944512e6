package org.genemix.model.randomeffects;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One cluster's parameters in working units. Its part of theta is Xβ, ĉ, φ, θ_b and θ_c. */
final class Cluster {
    /** The least error variance, relative to the variance of the data. */
    static final double ERROR_FLOOR = 1e-10;

    /** Xβ, which unlike β is on the scale of the data whatever the design. */
    final double[] mean;

    final double[] effects;
    final double[] errors;
    final double geneVariance;
    final double clusterVariance;

    Cluster(double[] mean, double[] effects, double[] errors, double geneVariance, double clusterVariance) {
        this.mean = mean;
        this.effects = effects;
        this.errors = errors.clone();
        Arrays.setAll(this.errors, at -> Math.max(ERROR_FLOOR, errors[at]));
        this.geneVariance = Math.max(0, geneVariance);
        this.clusterVariance = Math.max(0, clusterVariance);
    }

    static int width(Design design) {
        return design.samples() + design.v().size() + design.w().size() + 2;
    }

    static List<Cluster> unpack(double[] theta, Design design) {
        int width = width(design);
        return IntStream.range(0, theta.length / width)
                .mapToObj(k -> {
                    int effects = k * width + design.samples();
                    int errors = effects + design.v().size();
                    int end = (k + 1) * width;
                    return new Cluster(
                            Arrays.copyOfRange(theta, k * width, effects),
                            Arrays.copyOfRange(theta, effects, errors),
                            Arrays.copyOfRange(theta, errors, end - 2),
                            theta[end - 2],
                            theta[end - 1]);
                })
                .toList();
    }

    static double[] pack(List<Cluster> clusters) {
        Cluster first = clusters.get(0);
        DoubleBuffer theta = DoubleBuffer.allocate(
                clusters.size() * (first.mean.length + first.effects.length + first.errors.length + 2));
        clusters.forEach(own -> theta.put(own.mean)
                .put(own.effects)
                .put(own.errors)
                .put(own.geneVariance)
                .put(own.clusterVariance));
        return theta.array();
    }

    /** Xβ + Vĉ */
    double[] conditionalMean(Design design) {
        double[] sum = design.v().times(effects);
        Arrays.setAll(sum, sample -> sum[sample] + mean[sample]);
        return sum;
    }
}
