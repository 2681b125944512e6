package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;

/** How far apart the samples are, on a log scale, over some of the better-measured genes. */
public final class SampleDistances {
    /** Beyond this the samples are cells or a cohort, and their pairs too many. */
    public static final int MOST_SAMPLES = 400;

    private static final int MOST_GENES = 2000;

    private final ExpressionMatrix logged;
    private final double[][] squares;

    /** Of the values as they were read, which are of this kind. */
    SampleDistances(ExpressionMatrix matrix, ValueScale scale, double[] totals) {
        double[] levels =
                IntStream.range(0, matrix.geneCount()).mapToDouble(matrix::mean).toArray();
        double typical = scale == ValueScale.LOGGED || levels.length < MOST_GENES / 10
                ? Double.NEGATIVE_INFINITY
                : Vectors.median(
                        Arrays.stream(levels).filter(level -> level > 0).toArray());
        int[] high = IntStream.range(0, levels.length)
                .filter(gene -> levels[gene] >= typical)
                .toArray();
        ExpressionMatrix some = matrix.selectGenes(IntStream.range(0, high.length)
                .filter(at -> at % (1 + high.length / MOST_GENES) == 0)
                .map(at -> high[at])
                .toArray());
        double offset =
                Vectors.median(Arrays.stream(levels).filter(level -> level > 0).toArray()) / 20;
        double usual = Vectors.median(totals);
        // A little is added, so that the noise of the smallest values does not swamp the rest.
        logged = scale == ValueScale.LOGGED
                ? some
                : some.withRows(gene -> IntStream.range(0, totals.length)
                        .mapToDouble(sample -> {
                            double value = some.value(gene, sample) * (totals[sample] > 0 ? usual / totals[sample] : 1);
                            return scale == ValueScale.COUNTS
                                    ? Scaling.log2(value + 5)
                                    : value >= 0 ? Scaling.log2(value + offset) : Double.NaN;
                        })
                        .toArray());
        double[][] columns = IntStream.range(0, totals.length)
                .mapToObj(sample -> Statistics.column(logged, sample))
                .toArray(double[][]::new);
        squares = new double[columns.length][columns.length];
        for (int a = 0; a < columns.length; a++) {
            for (int b = 0; b < a; b++) {
                squares[a][b] = varianceOfDifference(columns[a], columns[b]);
                squares[b][a] = squares[a][b];
            }
        }
    }

    /** An offset between two samples is a matter of normalising, and no distance. */
    private static double varianceOfDifference(double[] a, double[] b) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int gene = 0; gene < a.length; gene++) {
            double difference = a[gene] - b[gene];
            if (!Double.isNaN(difference)) {
                sum += difference;
                squares += difference * difference;
                count++;
            }
        }
        return count < 2 ? Double.NaN : Math.max(0, squares - sum * sum / count) / (count - 1);
    }

    public ExpressionMatrix logged() {
        return logged;
    }

    /** The variance over genes of the difference between two samples. */
    double between(int a, int b) {
        return squares[a][b];
    }

    /** Of each gene's distance from its own mean. With the genes' levels left in, all samples would correlate by nearly 1. */
    public double[][] correlations() {
        ExpressionMatrix centred = Scaling.centered(logged);
        double[][] columns = IntStream.range(0, squares.length)
                .mapToObj(sample -> {
                    double[] own = Statistics.column(centred, sample);
                    double mean = Statistics.mean(own);
                    return Arrays.stream(own)
                            .map(value -> Double.isNaN(value) ? 0 : value - mean)
                            .toArray();
                })
                .toArray(double[][]::new);
        double[] lengths = Arrays.stream(columns)
                .mapToDouble(own -> Math.sqrt(Vectors.dot(own, own)))
                .toArray();
        return IntStream.range(0, columns.length)
                .mapToObj(a -> IntStream.range(0, columns.length)
                        .mapToDouble(b -> Vectors.dot(columns[a], columns[b]) / lengths[a] / lengths[b])
                        .toArray())
                .toArray(double[][]::new);
    }
}
