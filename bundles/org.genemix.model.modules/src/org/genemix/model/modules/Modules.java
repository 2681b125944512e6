package org.genemix.model.modules;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.SetAside;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Parameters;
import org.genemix.mixture.Features;

/**
 * All that decides where a gene belongs.
 *
 * @param axes those of the {@link Space}, each with a weight for each sample
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Modules(double[][] axes, double dimensions, Mixture mixture) {
    /** A gene's pull and its correlation depend on each other, and half steps bring them to rest. */
    private static final int ROUNDS = 8;

    /**
     * Where some genes belong.
     *
     * @param probabilities a row for each module, and last one for no module
     * @param logLikelihood relative to no gene being in any
     */
    record Verdict(double[][] probabilities, double logLikelihood) {
        /** With only these modules, in this order. The others count as none. */
        Memberships memberships(int[] shown) {
            double[] none = new double[probabilities[0].length];
            IntStream.range(0, probabilities.length)
                    .filter(row -> Arrays.stream(shown).noneMatch(module -> module == row))
                    .forEach(row -> Vectors.add(none, 1, probabilities[row]));
            return Memberships.ofWeights(
                    Arrays.stream(shown)
                            .mapToObj(module -> probabilities[module])
                            .toArray(double[][]::new),
                    Map.of(SetAside.SCATTERED, none));
        }
    }

    /** A gene's own pull is worked out from the centres alone, so old and new genes are judged alike. */
    Verdict judge(Rows directions, Supervisor supervisor) {
        double[][] probabilities = new double[mixture.size() + 1][directions.count()];
        Features onto = Rows.features(axes);
        double[][] sum = directions.sum(supervisor, 1, 1, (share, first, rows) -> {
            double[][] products = mixture.products(Rows.units(onto.multiply(rows)));
            for (int row = 0; row < rows.length; row++) {
                share[0][0] += judge(products[row], first + row, probabilities);
            }
        });
        return new Verdict(probabilities, sum[0][0]);
    }

    private double judge(double[] products, int gene, double[][] probabilities) {
        float[] pulls = new float[products.length];
        float[] correlations = new float[products.length];
        double[] odds = new double[products.length];
        double total = 1;
        for (int round = 0; round < ROUNDS; round++) {
            mixture.correlate(products, pulls, correlations);
            total = mixture.odds(correlations, odds);
            for (int module = 0; module < pulls.length; module++) {
                pulls[module] = (pulls[module] + mixture.pull(odds[module] / total, correlations[module])) / 2;
            }
        }
        for (int module = 0; module < odds.length; module++) {
            probabilities[module][gene] = odds[module] / total;
        }
        probabilities[odds.length][gene] = mixture.weights[odds.length] / total;
        return Math.log(total);
    }

    /** A direction and a weight for each module, and the prior of the strengths. */
    int parameterCount() {
        return mixture.size() == 0 ? 0 : mixture.size() * (int) Math.round(dimensions) + Strengths.GRID - 1;
    }

    Parameters parameters() {
        return Parameters.empty()
                .with("dimensions", dimensions)
                .with("weights", mixture.weights)
                .with("strengths", mixture.strengths.prior())
                .with("centres", mixture.centres)
                .with("axes", mixture.size() == 0 ? new double[0][] : axes);
    }

    static Modules read(Parameters stored) {
        double dimensions = stored.number("dimensions");
        return new Modules(
                stored.matrix("axes"),
                dimensions,
                new Mixture(
                        stored.matrix("centres"),
                        stored.vector("weights"),
                        Strengths.of(dimensions, stored.vector("strengths"))));
    }
}
