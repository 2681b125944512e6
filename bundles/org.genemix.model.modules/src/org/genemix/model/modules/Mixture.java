package org.genemix.model.modules;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Features;

/** Some modules and the class of no module, as they judge one gene. A module's centre is the sum of the genes, each with its pull. */
final class Mixture {
    /** A gene that is less likely in a module has no pull on it. */
    static final double NEGLIGIBLE = 1e-3;

    final double[][] centres;

    /** The share of each module, and last that of no module. */
    final double[] weights;

    final Strengths strengths;
    private final double[] squares;
    private final Features features;

    Mixture(double[][] centres, double[] weights, Strengths strengths) {
        this.centres = centres;
        this.weights = weights;
        this.strengths = strengths;
        squares = Arrays.stream(centres)
                .mapToDouble(centre -> Vectors.dot(centre, centre))
                .toArray();
        features = Rows.features(centres);
    }

    int size() {
        return centres.length;
    }

    /** For each gene, its product with each centre. */
    double[][] products(double[][] genes) {
        return features.multiply(genes);
    }

    /** A gene's correlation with each module as it would be without that gene: u·(s − w u) / |s − w u|. */
    void correlate(double[] products, float[] pulls, float[] correlations) {
        for (int module = 0; module < squares.length; module++) {
            double own = pulls[module];
            double rest = squares[module] - (2 * products[module] - own) * own;
            double correlation = (products[module] - own) / Math.sqrt(rest > 1e-9 ? rest : 1e-9);
            correlations[module] = (float) (correlation > 1 ? 1 : correlation < -1 ? -1 : correlation);
        }
    }

    /** Fills in each module's weight times its density, and returns their sum with that of no module. */
    double odds(float[] correlations, double[] odds) {
        double total = weights[squares.length];
        for (int module = 0; module < squares.length; module++) {
            odds[module] = weights[module] * strengths.density(correlations[module]);
            total += odds[module];
        }
        return total;
    }

    float pull(double probability, double correlation) {
        return probability < NEGLIGIBLE ? 0 : (float) (probability * strengths.pull(correlation));
    }

    /** With these modules, in this order. */
    Mixture select(int[] modules) {
        return new Mixture(
                Arrays.stream(modules).mapToObj(module -> centres[module]).toArray(double[][]::new),
                IntStream.concat(Arrays.stream(modules), IntStream.of(size()))
                        .mapToDouble(module -> weights[module])
                        .toArray(),
                strengths);
    }
}
