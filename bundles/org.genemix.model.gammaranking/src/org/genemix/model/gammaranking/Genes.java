package org.genemix.model.gammaranking;

import org.apache.commons.numbers.gamma.LogGamma;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;

/** All that the likelihood knows of the genes: in each group the sum of the values, and their number or library size. */
final class Genes {
    private final boolean counts;
    private final int groups;

    /** Indexed [gene][group]. */
    private final double[][] sums;

    private final double[][] exposures;

    /** Over all cells: their number, Σ ln x for intensities, and Σ (x ln N − ln x!) for counts. */
    private long cells;

    private double sumOfLogs;

    /** {@code sizes} holds the library size of each sample, and is empty for intensities. */
    Genes(ExpressionMatrix matrix, Grouping grouping, double[] sizes) {
        counts = sizes.length > 0;
        groups = grouping.size();
        sums = new double[matrix.geneCount()][groups];
        exposures = new double[matrix.geneCount()][groups];
        for (int gene = 0; gene < sums.length; gene++) {
            for (int sample = 0; sample < matrix.sampleCount(); sample++) {
                double value = matrix.value(gene, sample);
                if (!Double.isNaN(value)) {
                    sums[gene][grouping.levelOf(sample)] += value;
                    exposures[gene][grouping.levelOf(sample)] += counts ? sizes[sample] : 1;
                    sumOfLogs += counts ? value * Math.log(sizes[sample]) - LogGamma.value(value + 1) : Math.log(value);
                    cells++;
                }
            }
        }
    }

    int count() {
        return sums.length;
    }

    int groups() {
        return groups;
    }

    boolean areCounts() {
        return counts;
    }

    /** The part of the log-likelihood that is the same under every structure. */
    double logConstant(Shapes shapes) {
        return counts ? sumOfLogs : (shapes.alpha() - 1) * sumOfLogs - cells * LogGamma.value(shapes.alpha());
    }

    /** What one group adds to the shape of its block's Z. */
    double shape(int gene, int group, Shapes shapes) {
        return counts ? sums[gene][group] : shapes.alpha() * exposures[gene][group];
    }

    /** What one group adds to the rate of its block's Z. */
    double rate(int gene, int group, Shapes shapes) {
        return counts ? exposures[gene][group] : shapes.alpha() * sums[gene][group];
    }

    /** The gene's mean in a group, per unit of library size; NaN if it has no value there. */
    double mean(int gene, int group) {
        return sums[gene][group] / exposures[gene][group];
    }
}
