package org.genemix.model.gammaranking;

import java.util.Arrays;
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

    /** Under shapes that all genes share. */
    Conjugates conjugates(Shapes shared) {
        double constant = counts
                ? sumOfLogs
                : (shared.alpha() - 1) * sumOfLogs
                        + cells * (shared.alpha() * Math.log(shared.alpha()) - LogGamma.value(shared.alpha()));
        var forms = new Conjugates(count(), 1, groups, shared.alpha0(), false, constant);
        Arrays.fill(forms.priorRates, shared.alpha0() * shared.nu0());
        for (int gene = 0; gene < sums.length; gene++) {
            for (int group = 0; group < groups; group++) {
                forms.shapes[gene][group] = counts ? sums[gene][group] : shared.alpha() * exposures[gene][group];
                forms.rates[gene][group] = counts ? exposures[gene][group] : shared.alpha() * sums[gene][group];
            }
        }
        return forms;
    }

    double sum(int gene, int group) {
        return sums[gene][group];
    }

    /** The group's number of values, or their total library size. */
    double exposure(int gene, int group) {
        return exposures[gene][group];
    }

    /** The gene's mean in a group, per unit of library size; NaN if it has no value there. */
    double mean(int gene, int group) {
        return sums[gene][group] / exposures[gene][group];
    }
}
