package org.example.tmix;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.mixture.Distribution;

/** A multivariate t with a diagonal scale matrix. A cluster's parameters are the centres μ, then the squared scales σ². */
final class StudentCluster implements Distribution {
    private static final int SUMS_PER_SAMPLE = 4;

    private final List<String> samples;
    private final int width;
    private final int degrees;
    private final double floor;

    /** ln Γ(n / 2), by n. */
    private final double[] logGamma;

    StudentCluster(List<String> samples, int degrees, double floor) {
        this.samples = samples;
        this.degrees = degrees;
        this.floor = floor;
        width = samples.size();
        logGamma = new double[degrees + width + 2];
        // Γ(1/2) = √π, Γ(1) = 1, Γ(x + 1) = x Γ(x)
        logGamma[1] = 0.5 * Math.log(Math.PI);
        for (int n = 3; n < logGamma.length; n++) {
            logGamma[n] = logGamma[n - 2] + Math.log((n - 2) / 2.0);
        }
    }

    @Override
    public List<String> parameterNames() {
        return Stream.of("centre ", "squared scale ")
                .flatMap(kind -> samples.stream().map(sample -> kind + sample))
                .toList();
    }

    @Override
    public double[] guess(double[] means, double variance) {
        double[] parameters = Arrays.copyOf(means, 2 * width);
        Arrays.fill(parameters, width, 2 * width, variance);
        return parameters;
    }

    /** δ = Σ (y − μ)² / σ² */
    private double distance(double[] gene, double[] parameters) {
        double sum = 0;
        for (int s = 0; s < width; s++) {
            double r = gene[s] - parameters[s];
            sum += Double.isNaN(r) ? 0 : r * r / parameters[width + s];
        }
        return sum;
    }

    /** The p cells that a gene has are t with the same ν, so leaving out the others is exact. */
    @Override
    public double logDensity(double[] gene, double[] parameters) {
        int p = 0;
        double logDeterminant = 0;
        for (int s = 0; s < width; s++) {
            if (!Double.isNaN(gene[s])) {
                p++;
                logDeterminant += Math.log(parameters[width + s]);
            }
        }
        // ln Γ((ν + p) / 2) − ln Γ(ν / 2) − [p ln νπ + ln |Σ| + (ν + p) ln(1 + δ / ν)] / 2
        return logGamma[degrees + p]
                - logGamma[degrees]
                - 0.5
                        * (p * Math.log(degrees * Math.PI)
                                + logDeterminant
                                + (degrees + p) * Math.log1p(distance(gene, parameters) / degrees));
    }

    /** For each sample: the sums of w, w u, w u r and w u r², where r = y − μ. */
    @Override
    public int sumCount() {
        return SUMS_PER_SAMPLE * width;
    }

    @Override
    public void accumulate(double[] gene, double weight, double[] parameters, double[] sums) {
        long p = Arrays.stream(gene).filter(y -> !Double.isNaN(y)).count();
        // u = (ν + p) / (ν + δ), which is small for an outlier
        double trusted = weight * (degrees + p) / (degrees + distance(gene, parameters));
        for (int s = 0, at = 0; s < width; s++, at += SUMS_PER_SAMPLE) {
            double r = gene[s] - parameters[s];
            if (!Double.isNaN(r)) {
                sums[at] += weight;
                sums[at + 1] += trusted;
                sums[at + 2] += trusted * r;
                sums[at + 3] += trusted * r * r;
            }
        }
    }

    @Override
    public double[] maximize(double[] sums, double[] previous) {
        double[] next = previous.clone();
        for (int s = 0, at = 0; s < width; s++, at += SUMS_PER_SAMPLE) {
            if (sums[at + 1] > 0) {
                // μ = Σ w u y / Σ w u, and σ² = Σ w u (y − μ)² / Σ w
                double shift = sums[at + 2] / sums[at + 1];
                next[s] += shift;
                next[width + s] = (sums[at + 3] - shift * sums[at + 2]) / sums[at];
            }
        }
        return next;
    }

    @Override
    public void constrain(double[] parameters) {
        for (int s = width; s < 2 * width; s++) {
            parameters[s] = Math.max(floor, parameters[s]);
        }
    }

    @Override
    public boolean isCollapsed(double[] parameters) {
        return Arrays.stream(parameters, width, 2 * width).anyMatch(scale -> scale <= floor);
    }
}
