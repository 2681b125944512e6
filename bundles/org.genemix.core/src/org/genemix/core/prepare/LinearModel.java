package org.genemix.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.Grouping;

/**
 * Weighted least squares of one gene on a sum of factors, such as groups and batches. The factor with the most levels is swept out
 * by subtracting its means, so the equations left to solve are few. Factors may overlap, and cells may be missing.
 */
final class LinearModel {
    /** A column with less than this share of its weight left is a combination of earlier ones. */
    private static final double RANK_TOLERANCE = 1e-9;

    /**
     * One gene's fit.
     *
     * @param effects by factor and level; one solution of many
     */
    record Solution(double squares, int rank, List<double[]> effects) {}

    private final List<Grouping> factors;
    private final int swept;

    /** For each sample, the columns of its levels in the other factors. */
    private final int[][] columnsOf;

    private final int[] firstColumn;

    /** With at least one factor, which holds the intercept. */
    LinearModel(List<Grouping> factors, int samples) {
        this.factors = factors;
        swept = IntStream.range(0, factors.size())
                .reduce((a, b) -> factors.get(b).size() > factors.get(a).size() ? b : a)
                .orElseThrow();
        firstColumn = new int[factors.size() + 1];
        for (int factor = 0; factor < factors.size(); factor++) {
            firstColumn[factor + 1] = firstColumn[factor]
                    + (factor == swept ? 0 : factors.get(factor).size());
        }
        columnsOf = IntStream.range(0, samples)
                .mapToObj(sample -> IntStream.range(0, factors.size())
                        .filter(factor -> factor != swept)
                        .map(factor -> firstColumn[factor] + factors.get(factor).levelOf(sample))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** A cell of weight 0 is left out. */
    Solution fit(double[] values, double[] weights) {
        double[] totals = new double[factors.get(swept).size()];
        double[] means = new double[totals.length];
        int rank = sweep(values, weights, totals, means);
        double[] coefficients = new double[firstColumn[factors.size()]];
        if (coefficients.length > 0) {
            rank += regress(values, weights, totals, means, coefficients);
        }
        var effects = new ArrayList<double[]>(factors.size());
        for (int factor = 0; factor < factors.size(); factor++) {
            effects.add(
                    factor == swept
                            ? means
                            : Arrays.copyOfRange(coefficients, firstColumn[factor], firstColumn[factor + 1]));
        }
        return new Solution(squares(values, weights, means, coefficients), rank, effects);
    }

    /** Finds each swept level's weight and mean, and returns how many have a value. */
    private int sweep(double[] values, double[] weights, double[] totals, double[] means) {
        Grouping main = factors.get(swept);
        for (int sample = 0; sample < values.length; sample++) {
            totals[main.levelOf(sample)] += weights[sample];
            means[main.levelOf(sample)] += weights[sample] > 0 ? weights[sample] * values[sample] : 0;
        }
        int rank = 0;
        for (int level = 0; level < means.length; level++) {
            means[level] = totals[level] > 0 ? means[level] / totals[level] : 0;
            rank += totals[level] > 0 ? 1 : 0;
        }
        return rank;
    }

    private double squares(double[] values, double[] weights, double[] means, double[] coefficients) {
        Grouping main = factors.get(swept);
        double squares = 0;
        for (int sample = 0; sample < values.length; sample++) {
            double residual = values[sample] - means[main.levelOf(sample)];
            for (int column : columnsOf[sample]) {
                residual -= coefficients[column];
            }
            squares += weights[sample] > 0 ? weights[sample] * residual * residual : 0;
        }
        return squares;
    }

    /** Finds the other factors' coefficients, takes their part out of the means, and returns the rank that they add. */
    private int regress(double[] values, double[] weights, double[] totals, double[] means, double[] coefficients) {
        Grouping main = factors.get(swept);
        int width = coefficients.length;
        double[][] normal = new double[width][width];
        double[][] shared = new double[totals.length][width];
        for (int sample = 0; sample < values.length; sample++) {
            for (int column : columnsOf[sample]) {
                shared[main.levelOf(sample)][column] += weights[sample];
                coefficients[column] +=
                        weights[sample] > 0 ? weights[sample] * (values[sample] - means[main.levelOf(sample)]) : 0;
                for (int other : columnsOf[sample]) {
                    normal[column][other] += weights[sample];
                }
            }
        }
        double[] least = new double[width];
        // XᵀWX − Σ_levels n nᵀ / (the level's weight)
        for (int column = 0; column < width; column++) {
            least[column] = RANK_TOLERANCE * normal[column][column];
            for (int level = 0; level < totals.length; level++) {
                for (int other = 0; shared[level][column] > 0 && other < width; other++) {
                    normal[column][other] -= shared[level][column] * shared[level][other] / totals[level];
                }
            }
        }
        int rank = solve(normal, least, coefficients);
        for (int level = 0; level < totals.length; level++) {
            for (int column = 0; totals[level] > 0 && column < width; column++) {
                means[level] -= shared[level][column] * coefficients[column] / totals[level];
            }
        }
        return rank;
    }

    /** Gaussian elimination in place, which gives a column with too small a pivot the coefficient 0. Returns the rank. */
    private static int solve(double[][] normal, double[] least, double[] right) {
        int rank = 0;
        for (int pivot = 0; pivot < right.length; pivot++) {
            if (normal[pivot][pivot] > least[pivot]) {
                rank++;
                for (int row = pivot + 1; row < right.length; row++) {
                    double factor = normal[pivot][row] / normal[pivot][pivot];
                    right[row] -= factor * right[pivot];
                    for (int column = row; column < right.length; column++) {
                        normal[row][column] -= factor * normal[pivot][column];
                    }
                }
            }
        }
        for (int pivot = right.length - 1; pivot >= 0; pivot--) {
            for (int column = pivot + 1; column < right.length; column++) {
                right[pivot] -= normal[pivot][column] * right[column];
            }
            right[pivot] = normal[pivot][pivot] > least[pivot] ? right[pivot] / normal[pivot][pivot] : 0;
        }
        return rank;
    }
}
