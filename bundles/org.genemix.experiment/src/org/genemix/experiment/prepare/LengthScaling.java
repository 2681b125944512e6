package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A long isoform gives more reads than a short one, so summed counts change where a gene only switches between them. This is the correction of Soneson, Love and Robinson (2015). */
final class LengthScaling {
    private LengthScaling() {}

    /** In place: each count becomes the gene's reads per base times its mean length over the samples, and each library keeps its size. */
    static void apply(double[][] counts, double[][] rates) {
        double[] before = totals(counts);
        for (int gene = 0; gene < counts.length; gene++) {
            double length = meanLength(counts[gene], rates[gene]);
            double[] own = rates[gene];
            Arrays.setAll(counts[gene], sample -> own[sample] * length);
        }
        double[] after = totals(counts);
        for (double[] row : counts) {
            Arrays.setAll(row, sample -> after[sample] > 0 ? row[sample] * before[sample] / after[sample] : 0);
        }
    }

    /** In a sample the length is Σ reads / Σ reads per base; in one without reads, the geometric mean of the others. */
    private static double meanLength(double[] counts, double[] rates) {
        double[] lengths = IntStream.range(0, counts.length)
                .filter(sample -> rates[sample] > 0)
                .mapToDouble(sample -> counts[sample] / rates[sample])
                .toArray();
        return lengths.length == 0
                ? 0
                : (Arrays.stream(lengths).sum()
                                + (counts.length - lengths.length)
                                        * Math.exp(Arrays.stream(lengths)
                                                        .map(Math::log)
                                                        .sum()
                                                / lengths.length))
                        / counts.length;
    }

    private static double[] totals(double[][] rows) {
        return IntStream.range(0, rows[0].length)
                .mapToDouble(sample -> Arrays.stream(rows)
                        .mapToDouble(row -> row[sample])
                        .filter(Double::isFinite)
                        .sum())
                .toArray();
    }
}
