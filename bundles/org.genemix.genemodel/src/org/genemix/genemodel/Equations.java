package org.genemix.genemodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genemix.api.data.Vectors;

/**
 * The normal equations of a model under some weights. Genes with the same weights, such as those with the same missing cells, share
 * these and their factorisations.
 */
public final class Equations {
    /** A smaller share of the values' sum of squares is the rounding of a difference. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_KEPT = 48;

    private final LinearModel model;
    private final double[] weights;
    /** t, each absorbed level's weight. */
    private final double[] totals;
    /** u, each absorbed level's weighted sum of each column. */
    private final double[][] sums;
    /** The lower triangle of AᵀWA. */
    private final double[][] normal;

    private final List<Factorisation> kept = new ArrayList<>();
    private int observed;

    Equations(LinearModel model, double[] weights) {
        this.model = model;
        this.weights = weights;
        totals = new double[model.absorbed.size()];
        sums = new double[model.width == 0 ? 0 : totals.length][model.width];
        normal = new double[model.width][];
        Arrays.setAll(normal, row -> new double[row + 1]);
        for (int sample = 0; sample < weights.length; sample++) {
            if (weights[sample] > 0) {
                add(sample);
            }
        }
    }

    private void add(int sample) {
        int level = model.absorbed.levelOf(sample);
        int[] columns = model.columnsOf[sample];
        double[] entries = model.entriesOf[sample];
        observed++;
        totals[level] += weights[sample];
        for (int a = 0; a < columns.length; a++) {
            double weighted = weights[sample] * entries[a];
            double[] row = normal[columns[a]];
            sums[level][columns[a]] += weighted;
            for (int b = 0; b <= a; b++) {
                row[columns[b]] += weighted * entries[b];
            }
        }
    }

    boolean has(double[] others) {
        return Arrays.equals(weights, others);
    }

    /** The degrees of freedom that the model leaves, where an absorbed level's variance is this ratio of that of the noise. */
    public int degreesLeft(double ratio) {
        return observed - at(ratio).rank;
    }

    synchronized Factorisation at(double ratio) {
        int place = kept.size() - 1;
        while (place >= 0 && kept.get(place).ratio != ratio) {
            place--;
        }
        // The last to be used goes to the end, so a gene's own ratio makes way for those that genes share.
        Factorisation factors = place < 0 ? new Factorisation(normal, totals, sums, ratio) : kept.remove(place);
        kept.add(factors);
        if (kept.size() > MOST_KEPT) {
            kept.remove(0);
        }
        return factors;
    }

    /** What is left of these values with all effects fixed. */
    public double[] residuals(double[] values) {
        LinearModel.Solution solution = of(values).solve(LinearModel.FIXED);
        double[] residuals = new double[values.length];
        for (int sample = 0; sample < values.length; sample++) {
            residuals[sample] = values[sample] - solution.fitted(sample);
        }
        return residuals;
    }

    public RightSide of(double[] values) {
        return new RightSide(values);
    }

    /** One gene's side of the equations. */
    public final class RightSide {
        /** The weighted mean, which is taken off first so that the level does not swamp the digits of the rest. */
        private final double offset;

        private final double[] ofLevels = new double[totals.length];
        private final double[] products = new double[model.width];
        private double squares;

        private RightSide(double[] values) {
            double sum = 0;
            double total = 0;
            for (int sample = 0; sample < values.length; sample++) {
                sum += weights[sample] > 0 ? weights[sample] * values[sample] : 0;
                total += weights[sample];
            }
            offset = total > 0 ? sum / total : 0;
            for (int sample = 0; sample < values.length; sample++) {
                if (weights[sample] > 0) {
                    add(sample, values[sample] - offset);
                }
            }
        }

        private void add(int sample, double value) {
            double weighted = weights[sample] * value;
            int[] columns = model.columnsOf[sample];
            squares += weighted * value;
            ofLevels[model.absorbed.levelOf(sample)] += weighted;
            for (int at = 0; at < columns.length; at++) {
                products[columns[at]] += weighted * model.entriesOf[sample][at];
            }
        }

        /** AᵀWy − Σ c u Σwy, with the forward half of the solve done. */
        private double[] forward(Factorisation factors) {
            double[] right = products.clone();
            for (int level = 0; level < sums.length; level++) {
                Factorisation.subtract(right, sums[level], factors.shrinkages[level] * ofLevels[level]);
            }
            factors.forward(right);
            return right;
        }

        /** The residual sum of squares, in the metric of the noise and the subjects together. */
        public double squares(double ratio) {
            Factorisation factors = at(ratio);
            double rest = squares - factors.explained(forward(factors));
            for (int level = 0; level < ofLevels.length; level++) {
                rest -= factors.shrinkages[level] * ofLevels[level] * ofLevels[level];
            }
            return rest > ROUNDING * squares ? rest : 0;
        }

        public LinearModel.Solution solve(double ratio) {
            Factorisation factors = at(ratio);
            double[] coefficients = forward(factors);
            factors.backward(coefficients);
            double[] effects = new double[ofLevels.length];
            for (int level = 0; level < effects.length; level++) {
                effects[level] = factors.shrinkages[level]
                        * (ofLevels[level] - (sums.length == 0 ? 0 : Vectors.dot(sums[level], coefficients)));
            }
            return model.new Solution(effects, coefficients, offset);
        }
    }
}
