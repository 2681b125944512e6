package org.genemix.genemodel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A sum of factors and columns of numbers, and perhaps subjects as random effects. The subjects, or else the factor with the most
 * levels, are absorbed by their sums, so the equations left to solve are few. The parts may overlap.
 */
public final class LinearModel {
    /** The ratio of variances at which absorbed levels are fixed effects. */
    public static final double FIXED = Double.POSITIVE_INFINITY;

    final Factor absorbed;
    /** For each sample, its columns that are not 0, in ascending order, and their entries. */
    final int[][] columnsOf;

    final double[][] entriesOf;
    final int width;

    private final List<Factor> factors;
    /** The place of the absorbed one among the factors; −1 for subjects. */
    private final int absorbedFactor;
    /** Where each factor's columns begin, and last where the numbers do. */
    private final int[] firstColumns;

    /**
     * The factors and columns must span the intercept. Without subjects there must be a factor.
     *
     * @param columns each with a number for every sample
     */
    public LinearModel(List<Factor> factors, List<double[]> columns, Optional<Factor> subjects) {
        this.factors = factors;
        absorbedFactor = subjects.isPresent()
                ? -1
                : IntStream.range(0, factors.size())
                        .reduce((a, b) -> factors.get(b).size() > factors.get(a).size() ? b : a)
                        .orElseThrow();
        absorbed = subjects.orElseGet(() -> factors.get(absorbedFactor));
        firstColumns = new int[factors.size() + 1];
        for (int factor = 0; factor < factors.size(); factor++) {
            firstColumns[factor + 1] = firstColumns[factor]
                    + (factor == absorbedFactor ? 0 : factors.get(factor).size());
        }
        int numbers = firstColumns[factors.size()];
        width = numbers + columns.size();
        columnsOf = new int[absorbed.samples()][];
        entriesOf = new double[columnsOf.length][];
        for (int sample = 0; sample < columnsOf.length; sample++) {
            int[] places = new int[factors.size() + columns.size()];
            double[] entries = new double[places.length];
            int count = 0;
            for (int factor = 0; factor < factors.size(); factor++) {
                if (factor != absorbedFactor) {
                    places[count] = firstColumns[factor] + factors.get(factor).levelOf(sample);
                    entries[count++] = 1;
                }
            }
            for (int column = 0; column < columns.size(); column++) {
                if (columns.get(column)[sample] != 0) {
                    places[count] = numbers + column;
                    entries[count++] = columns.get(column)[sample];
                }
            }
            columnsOf[sample] = Arrays.copyOf(places, count);
            entriesOf[sample] = Arrays.copyOf(entries, count);
        }
    }

    /** The equations of the genes that have these weights. A cell of weight 0 is left out. */
    public Equations under(double[] weights) {
        return new Equations(this, weights);
    }

    /** Those of complete genes with equal weights. */
    public Equations unweighted() {
        double[] ones = new double[columnsOf.length];
        Arrays.fill(ones, 1);
        return under(ones);
    }

    /** One solution of a gene's equations; where parts overlap, one of many. */
    public final class Solution {
        private final double[] ofAbsorbed;
        private final double[] coefficients;
        /** What was taken off the values before they were fitted. */
        private final double offset;

        Solution(double[] ofAbsorbed, double[] coefficients, double offset) {
            this.ofAbsorbed = ofAbsorbed;
            this.coefficients = coefficients;
            this.offset = offset;
        }

        public double fitted(int sample) {
            double sum = offset + ofAbsorbed[absorbed.levelOf(sample)];
            for (int at = 0; at < columnsOf[sample].length; at++) {
                sum += entriesOf[sample][at] * coefficients[columnsOf[sample][at]];
            }
            return sum;
        }

        /** The effect of each level of the factor at this place. */
        double[] ofFactor(int factor) {
            return factor == absorbedFactor
                    ? ofAbsorbed.clone()
                    : Arrays.copyOfRange(coefficients, firstColumns[factor], firstColumns[factor + 1]);
        }

        double ofColumn(int column) {
            return coefficients[firstColumns[factors.size()] + column];
        }

        /** The predicted effect of this sample's subject. */
        double ofSubject(int sample) {
            return absorbedFactor < 0 ? ofAbsorbed[absorbed.levelOf(sample)] : 0;
        }
    }
}
