package org.genemix.api.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.InputException;

/** The relative depths of sequencing libraries, by the median of ratios (Anders and Huber 2010). */
public final class SizeFactors {
    private SizeFactors() {}

    /**
     * For each sample, the median over genes of its count relative to the gene's geometric mean. Only genes that are
     * positive wherever they have a value take part.
     *
     * @throws InputException if a count is negative, or no gene can take part
     */
    public static double[] of(ExpressionMatrix counts) {
        double[] logMeans = new double[counts.geneCount()];
        for (int gene = 0; gene < logMeans.length; gene++) {
            double[] row = counts.row(gene);
            if (Arrays.stream(row).anyMatch(count -> count < 0)) {
                throw new InputException(
                        "Size factors are for counts, but " + counts.genes().get(gene)
                                + " has a negative value. For logged data use --normalize median or quantile.");
            }
            logMeans[gene] = Arrays.stream(row)
                            .filter(count -> !Double.isNaN(count))
                            .map(Math::log)
                            .sum()
                    / counts.observed(gene);
        }
        return IntStream.range(0, counts.sampleCount())
                .mapToDouble(sample -> {
                    double[] ratios = IntStream.range(0, logMeans.length)
                            .mapToDouble(gene -> Math.log(counts.value(gene, sample)) - logMeans[gene])
                            .filter(Double::isFinite)
                            .sorted()
                            .toArray();
                    if (ratios.length == 0) {
                        throw new InputException(
                                "Size factors need genes that were counted in every sample, and there is none. Leave out the samples with very few reads, with --drop-samples: "
                                        + emptiest(counts) + ".");
                    }
                    return Math.exp((ratios[(ratios.length - 1) / 2] + ratios[ratios.length / 2]) / 2);
                })
                .toArray();
    }

    private static String emptiest(ExpressionMatrix counts) {
        long[] counted = IntStream.range(0, counts.sampleCount())
                .mapToLong(sample -> IntStream.range(0, counts.geneCount())
                        .filter(gene -> counts.value(gene, sample) > 0)
                        .count())
                .toArray();
        int least = IntStream.range(0, counted.length)
                .reduce((a, b) -> counted[b] < counted[a] ? b : a)
                .orElseThrow();
        return counts.samples().get(least) + " has reads for only " + counted[least] + " of " + counts.geneCount()
                + " genes";
    }
}
