package org.genemix.experiment.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.ValueKind;

/** A few well-measured genes of all levels, on which a design is tried out. */
public final class Sketch {
    private static final int MOST_GENES = 2000;
    /** Many samples make up for fewer genes. */
    private static final int MOST_CELLS = 320_000;

    private static final int FEWEST_GENES = 200;
    private static final double WELL_COUNTED = 10;

    private Sketch() {}

    /** As logs, with each gene and each sample centred. Their choice owes nothing to the order of the file. */
    public static ExpressionMatrix of(ExpressionMatrix matrix, ValueKind kind) {
        double[] means =
                IntStream.range(0, matrix.geneCount()).mapToDouble(matrix::mean).toArray();
        double observed = Vectors.median(
                IntStream.range(0, means.length).mapToDouble(matrix::observed).toArray());
        double least = kind == ValueKind.LOGS
                ? Double.NEGATIVE_INFINITY
                : Math.min(
                        WELL_COUNTED,
                        Vectors.median(
                                Arrays.stream(means).filter(mean -> mean > 0).toArray()));
        int[] sound = IntStream.range(0, means.length)
                .filter(gene -> matrix.observed(gene) >= observed
                        && means[gene] >= least
                        && !Statistics.isConstant(matrix.row(gene)))
                .boxed()
                .sorted((a, b) -> means[a] != means[b]
                        ? Double.compare(means[a], means[b])
                        : Arrays.compare(matrix.row(a), matrix.row(b)))
                .mapToInt(Integer::intValue)
                .toArray();
        int stride = 1
                + (sound.length - 1) / Math.max(FEWEST_GENES, Math.min(MOST_GENES, MOST_CELLS / matrix.sampleCount()));
        ExpressionMatrix some = matrix.selectGenes(IntStream.range(0, sound.length)
                .filter(at -> at % stride == 0)
                .map(at -> sound[at])
                .toArray());
        ExpressionMatrix logs = some.withRows(gene -> centredLogs(some.row(gene), kind));
        double[] offsets = IntStream.range(0, logs.sampleCount())
                .mapToDouble(sample -> Vectors.median(Statistics.column(logs, sample)))
                .toArray();
        return logs.withRows(gene -> {
            double[] row = logs.row(gene);
            Arrays.setAll(row, sample -> row[sample] - offsets[sample]);
            return row;
        });
    }

    private static double[] centredLogs(double[] row, ValueKind kind) {
        for (int sample = 0; kind != ValueKind.LOGS && sample < row.length; sample++) {
            double shifted = row[sample] + (kind == ValueKind.INTENSITIES ? 0 : 0.5);
            row[sample] = shifted > 0 ? Math.log(shifted) / Math.log(2) : Double.NaN;
        }
        double mean = Statistics.mean(row);
        Arrays.setAll(row, sample -> row[sample] - mean);
        return row;
    }
}
