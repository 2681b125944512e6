package org.genemix.model.power;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.genemix.api.Simulator;
import org.genemix.api.output.Parameters;

/** A mixture of normal distributions on the line. Its arrays are never changed. */
final class NormalMixture {
    /** A component this light cannot show in any error rate that a user would ask for. */
    private static final double NEGLIGIBLE = 1e-25;

    private final double[] weights;
    private final double[] means;
    private final double[] variances;

    NormalMixture(double[] weights, double[] means, double[] variances) {
        this.weights = weights;
        this.means = means;
        this.variances = variances;
    }

    static NormalMixture of(Parameters parameters) {
        return new NormalMixture(
                parameters.vector("weights"), parameters.vector("means"), parameters.vector("variances"));
    }

    int size() {
        return weights.length;
    }

    double density(double z) {
        return IntStream.range(0, size())
                .mapToDouble(r -> weights[r]
                        * Math.exp(-0.5 * (z - means[r]) * (z - means[r]) / variances[r])
                        / Math.sqrt(2 * Math.PI * variances[r]))
                .sum();
    }

    /** P(|z + effect| > cutoff). With no effect it is the type I error, and with one the power. */
    double beyond(double cutoff, double effect) {
        double sum = 0;
        for (int r = 0; r < weights.length; r++) {
            double scale = Math.sqrt(2 * variances[r]);
            sum += weights[r]
                    * (Erfc.value((cutoff - means[r] - effect) / scale)
                            + Erfc.value((cutoff + means[r] + effect) / scale));
        }
        return Math.min(1, sum / 2);
    }

    /** The C with P(|z| > C) = rate. */
    double cutoff(double rate) {
        double far = IntStream.range(0, size())
                .mapToDouble(r -> Math.abs(means[r]) + Math.sqrt(2 * variances[r]) * (1 + InverseErfc.value(rate)))
                .max()
                .orElseThrow();
        return new BrentSolver(1e-12, 1e-12, 0)
                .findRoot(cutoff -> Math.log(Math.max(Double.MIN_NORMAL, beyond(cutoff, 0)) / rate), 0, far);
    }

    /** The mean of this many independent draws: a component for each multiset of draws, with multinomial weights. */
    NormalMixture meanOf(int draws) {
        var components = new ArrayList<double[]>();
        expand(0, draws, new double[] {LogGamma.value(draws + 1), 0, 0}, components);
        return new NormalMixture(
                components.stream().mapToDouble(sum -> Math.exp(sum[0])).toArray(),
                components.stream().mapToDouble(sum -> sum[1] / draws).toArray(),
                components.stream().mapToDouble(sum -> sum[2] / draws / draws).toArray());
    }

    /** Shares the draws that are left among components r and up; {@code sum} holds log weight, mean and variance so far. */
    private void expand(int r, int left, double[] sum, List<double[]> components) {
        if (r == size()) {
            if (sum[0] > Math.log(NEGLIGIBLE)) {
                components.add(sum);
            }
            return;
        }
        for (int count = r == size() - 1 ? left : 0; count <= left; count++) {
            expand(
                    r + 1,
                    left - count,
                    new double[] {
                        sum[0] + count * Math.log(weights[r]) - LogGamma.value(count + 1),
                        sum[1] + count * means[r],
                        sum[2] + count * variances[r]
                    },
                    components);
        }
    }

    double draw(RandomGenerator random) {
        int r = Simulator.draw(weights, random);
        return random.nextGaussian(means[r], Math.sqrt(variances[r]));
    }
}
