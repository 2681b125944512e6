package org.genemix.genemodel;

import java.util.Arrays;

/** L D Lᵀ of AᵀWA − Σ c u uᵀ, the equations with the levels absorbed. A column that adds nothing to the earlier ones is skipped. */
final class Factorisation {
    /** A column with less than this share of its weight left is a combination of earlier ones. */
    private static final double RANK_TOLERANCE = 1e-9;
    /** Two such factors cannot overflow. */
    private static final double LARGE = 1e100;

    final double ratio;
    /** c = r / (1 + r t) for each absorbed level, which is 1 / t for a fixed effect. */
    final double[] shrinkages;
    /** With the absorbed levels, if they are fixed. */
    final int rank;

    private final double[] totals;
    private final double[][] lower;
    /** D, with 0 for a column that is skipped. */
    private final double[] pivots;

    Factorisation(double[][] normal, double[] totals, double[][] sums, double ratio) {
        this.ratio = ratio;
        this.totals = totals;
        shrinkages = new double[totals.length];
        int count = 0;
        for (int level = 0; level < totals.length; level++) {
            shrinkages[level] = totals[level] > 0 ? 1 / (1 / ratio + totals[level]) : 0;
            count += ratio == LinearModel.FIXED && totals[level] > 0 ? 1 : 0;
        }
        lower = new double[normal.length][];
        pivots = new double[normal.length];
        for (int column = 0; column < normal.length; column++) {
            lower[column] = Arrays.copyOf(normal[column], column + 1);
            for (int level = 0; level < sums.length; level++) {
                if (sums[level][column] != 0) {
                    subtract(lower[column], sums[level], shrinkages[level] * sums[level][column]);
                }
            }
            count += eliminate(column, RANK_TOLERANCE * normal[column][column]) ? 1 : 0;
        }
        rank = count;
    }

    /** Over the length of the first. */
    static void subtract(double[] from, double[] terms, double factor) {
        for (int at = 0; at < from.length; at++) {
            from[at] -= factor * terms[at];
        }
    }

    /** Turns a row of the matrix into that of L; says whether its column counts. */
    private boolean eliminate(int column, double least) {
        double[] row = lower[column];
        forward(row, column);
        double pivot = row[column];
        for (int earlier = 0; earlier < column; earlier++) {
            double scaled = row[earlier];
            row[earlier] = pivots[earlier] > 0 ? scaled / pivots[earlier] : 0;
            pivot -= scaled * row[earlier];
        }
        row[column] = 1;
        pivots[column] = pivot > least ? pivot : 0;
        return pivot > least;
    }

    /** Replaces b by L⁻¹b. */
    void forward(double[] right) {
        forward(right, right.length);
    }

    private void forward(double[] right, int length) {
        for (int column = 1; column < length; column++) {
            double[] row = lower[column];
            double rest = right[column];
            for (int earlier = 0; earlier < column; earlier++) {
                rest -= row[earlier] * right[earlier];
            }
            right[column] = rest;
        }
    }

    /** Σ (L⁻¹b)² / D. */
    double explained(double[] forwarded) {
        double sum = 0;
        for (int column = 0; column < pivots.length; column++) {
            sum += pivots[column] > 0 ? forwarded[column] * forwarded[column] / pivots[column] : 0;
        }
        return sum;
    }

    /** Replaces L⁻¹b by the coefficients, which are 0 for a column that is skipped. */
    void backward(double[] right) {
        for (int column = 0; column < pivots.length; column++) {
            right[column] = pivots[column] > 0 ? right[column] / pivots[column] : 0;
        }
        for (int column = pivots.length - 1; column > 0; column--) {
            for (int earlier = 0; earlier < column; earlier++) {
                right[earlier] -= lower[column][earlier] * right[column];
            }
        }
    }

    /** The determinants of the restricted likelihood, ln |V| + ln |AᵀV⁻¹A|. */
    double logDeterminant() {
        double log = 0;
        double product = 1;
        for (int at = 0; at < totals.length + pivots.length; at++) {
            double factor = at < totals.length ? 1 + ratio * totals[at] : pivots[at - totals.length];
            product *= factor > 0 ? factor : 1;
            if (product > LARGE || product < 1 / LARGE) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
    }

    /** The information on the last so many coefficients, with all earlier ones estimated too: L D Lᵀ over their block. */
    double information(int count, int first, int second) {
        int start = pivots.length - count;
        double sum = 0;
        for (int at = start; at <= start + Math.min(first, second); at++) {
            sum += lower[start + first][at] * pivots[at] * lower[start + second][at];
        }
        return sum;
    }

    /** Whether none of the last so many columns is skipped. */
    boolean determines(int count) {
        return Arrays.stream(pivots, pivots.length - count, pivots.length).allMatch(pivot -> pivot > 0);
    }
}
