package org.genemix.api.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.InputException;

/** The relative depths of sequencing libraries, by the median of ratios (Anders and Huber 2010). */
public final class SizeFactors {
    /** The genes with no zero are enough if they are this many, or this share of those with any read. */
    private static final int ENOUGH_GENES = 100;

    private static final double ENOUGH_SHARE = 0.1;
    private static final int ROUNDS = 5;

    private SizeFactors() {}

    /**
     * For each sample, the median over genes of its count relative to the gene's geometric mean. The genes that are positive
     * wherever they have a value take part; where those are few, the positive counts of the better-counted half of all genes.
     *
     * @throws InputException if a count is negative, or a sample has no reads
     */
    public static double[] of(ExpressionMatrix counts) {
        double[] least = new double[counts.geneCount()];
        for (int gene = 0; gene < least.length; gene++) {
            least[gene] = least(counts.row(gene));
            if (least[gene] < 0) {
                throw new InputException(
                        "Size factors are for counts, but " + counts.genes().get(gene)
                                + " has a negative value. For logged data use --normalize median or quantile.");
            }
        }
        int[] counted = IntStream.range(0, least.length)
                .filter(gene -> counts.mean(gene) > 0)
                .toArray();
        int[] whole = Arrays.stream(counted).filter(gene -> least[gene] > 0).toArray();
        double[] logSizes = new double[counts.sampleCount()];
        if (whole.length >= Math.min(ENOUGH_GENES, ENOUGH_SHARE * counted.length)) {
            logSizes = logRatios(counts.selectGenes(whole), logSizes);
        } else {
            // A gene's level now depends on which libraries counted it, so levels and depths are found in turn.
            double typical = median(Arrays.stream(counted).mapToDouble(counts::mean));
            ExpressionMatrix high = counts.selectGenes(Arrays.stream(counted)
                    .filter(gene -> counts.mean(gene) >= typical)
                    .toArray());
            for (int round = 0; round < ROUNDS; round++) {
                double[] ratios = logRatios(high, logSizes);
                double centre = Arrays.stream(ratios).sum() / ratios.length;
                logSizes = Arrays.stream(ratios).map(ratio -> ratio - centre).toArray();
            }
        }
        return Arrays.stream(logSizes).map(Math::exp).toArray();
    }

    private static double least(double[] row) {
        double least = Double.POSITIVE_INFINITY;
        for (double count : row) {
            least = count < least ? count : least;
        }
        return least;
    }

    private static double[] logRatios(ExpressionMatrix counts, double[] logSizes) {
        double[] levels = new double[counts.geneCount()];
        Arrays.setAll(levels, gene -> level(counts.row(gene), logSizes));
        double[] ratios = new double[logSizes.length];
        for (int sample = 0; sample < ratios.length; sample++) {
            ratios[sample] = medianLogRatio(counts, sample, levels);
            if (Double.isNaN(ratios[sample])) {
                throw new InputException("Sample " + counts.samples().get(sample)
                        + " has next to no reads, so its depth cannot be found. Leave it out with --drop-samples.");
            }
        }
        return ratios;
    }

    /** The mean log of a gene's positive counts, each over its size. */
    private static double level(double[] row, double[] logSizes) {
        var logs = new DoubleSummaryStatistics();
        for (int sample = 0; sample < row.length; sample++) {
            if (row[sample] > 0) {
                logs.accept(Math.log(row[sample]) - logSizes[sample]);
            }
        }
        return logs.getAverage();
    }

    private static double medianLogRatio(ExpressionMatrix counts, int sample, double[] levels) {
        double[] ratios = new double[levels.length];
        for (int gene = 0; gene < levels.length; gene++) {
            double count = counts.value(gene, sample);
            ratios[gene] = count > 0 ? Math.log(count) - levels[gene] : Double.NaN;
        }
        return Vectors.median(ratios);
    }

    private static double median(DoubleStream values) {
        return Vectors.median(values.toArray());
    }
}
