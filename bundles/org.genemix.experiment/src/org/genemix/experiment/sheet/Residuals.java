package org.genemix.experiment.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;
import org.genemix.genemodel.Equations;
import org.genemix.genemodel.LinearModel;

/** What a model leaves of some genes, each scaled to length 1, and how much of that a larger model explains. */
final class Residuals {
    private static final int FEWEST_DEGREES = 3;

    private final List<double[]> genes;
    private final int degrees;
    /** S, the mean of r rᵀ over the genes; or the products of the genes, which have the same eigenvalues, if those are fewer. */
    private final double[][] products;
    /** tr S³, once it is known. */
    private double cubes = Double.NaN;

    Residuals(List<double[]> values, LinearModel model) {
        Equations equations = model.unweighted();
        degrees = equations.degreesLeft(LinearModel.FIXED);
        genes = degrees < FEWEST_DEGREES
                ? List.of()
                : values.stream()
                        .map(equations::residuals)
                        .filter(own -> Vectors.dot(own, own) > 1e-12)
                        .map(Vectors::unit)
                        .toList();
        int samples = genes.isEmpty() ? 0 : genes.get(0).length;
        List<double[]> vectors = genes.size() < samples
                ? genes
                : IntStream.range(0, samples).mapToObj(this::ofSample).toList();
        products = new double[vectors.size()][vectors.size()];
        for (int a = 0; a < products.length; a++) {
            for (int b = 0; b <= a; b++) {
                products[a][b] = Vectors.dot(vectors.get(a), vectors.get(b)) / genes.size();
                products[b][a] = products[a][b];
            }
        }
    }

    private double[] ofSample(int sample) {
        double[] column = new double[genes.size()];
        Arrays.setAll(column, gene -> genes.get(gene)[sample]);
        return column;
    }

    /**
     * Genes vary together, so the null is that of random directions among the residuals, whose first three moments are known. Shuffled
     * labels aim at the same, but eight samples have too few shuffles.
     */
    Evidence explainedBy(LinearModel larger) {
        Equations equations = larger.unweighted();
        double df = degrees;
        double p = df - equations.degreesLeft(LinearModel.FIXED);
        if (genes.isEmpty() || p <= 0 || p >= df) {
            return Evidence.NONE;
        }
        double[] explained = genes.stream()
                .mapToDouble(gene -> 1 - equations.of(gene).squares(LinearModel.FIXED))
                .toArray();
        double excess = Statistics.mean(explained) - p / df;
        // With K = S − I / df: tr K² = tr S² − 1 / df, and tr K³ = tr S³ − 3 tr S² / df + 2 / df².
        double squares = Arrays.stream(products)
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        double variance = 2 * p * (df - p) / df * (squares - 1 / df) / ((df - 1) * (df + 2));
        double third = 8
                * p
                * (df - p)
                * (df - 2 * p)
                / df
                * (cubes() - 3 * squares / df + 2 / (df * df))
                / ((df - 2) * (df - 1) * (df + 2) * (df + 4));
        double median = BetaDistribution.of(p / 2, (df - p) / 2).inverseCumulativeProbability(0.5);
        double unmoved =
                2.0 * Arrays.stream(explained).filter(own -> own < median).count() / explained.length;
        // Rounded, so that columns that say the same tie.
        return new Evidence(
                Math.rint(1e9 * excess / (1 - p / df)) / 1e9,
                variance > 0 ? tail(excess / Math.sqrt(variance), third / Math.pow(variance, 1.5)) : 1,
                unmoved < 0.5);
    }

    private double cubes() {
        if (Double.isNaN(cubes)) {
            cubes = 0;
            for (int a = 0; a < products.length; a++) {
                for (int b = 0; b <= a; b++) {
                    cubes += (a == b ? 1 : 2) * products[a][b] * Vectors.dot(products[a], products[b]);
                }
            }
        }
        return cubes;
    }

    /** Above z in Pearson's type III, the gamma distribution with mean 0, variance 1 and this skewness. */
    private static double tail(double z, double skewness) {
        double skew = Math.copySign(Math.max(1e-3, Math.abs(skewness)), skewness);
        double shape = 4 / (skew * skew);
        double x = Math.max(0, shape + 2 * z / skew);
        return skew > 0 ? RegularizedGamma.Q.value(shape, x) : RegularizedGamma.P.value(shape, x);
    }
}
