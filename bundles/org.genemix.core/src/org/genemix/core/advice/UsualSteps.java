package org.genemix.core.advice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.core.prepare.ValueKind;

/** The data options that a user with no advice should have given, whatever the family. */
final class UsualSteps {
    /** Fewer genes may have been chosen for changing, and then no normalisation is safe. */
    private static final int GENES_TO_NORMALISE = 1000;

    /** A sample's offset from its replicates matters once it is this share of a gene's typical distance from them. */
    private static final double NOTABLE_OFFSET = 0.3;

    private UsualSteps() {}

    static List<String> arguments(Dataset data, ValueKind kind) {
        ValueScale values = kind.scale();
        if (values == ValueScale.COUNTS) {
            // With less than a read in each sample, a profile is mostly the pattern of its zeros.
            return List.of(
                    "--min-count", Integer.toString(Math.max(10, data.matrix().sampleCount())));
        }
        boolean many = data.matrix().geneCount() >= GENES_TO_NORMALISE;
        if (kind == ValueKind.ABUNDANCES) {
            // They are relative to their library already. Below 1 in a typical sample, log2(x + 1) shows next to
            // nothing.
            return many ? List.of("--min-count", Integer.toString(data.matrix().sampleCount())) : List.of();
        }
        return many
                        && (values == ValueScale.INTENSITIES
                                ? hasPositiveMedians(data.matrix())
                                : replicatesAreOffset(data))
                ? List.of("--normalize", "median")
                : List.of();
    }

    private static boolean hasPositiveMedians(ExpressionMatrix matrix) {
        return IntStream.range(0, matrix.sampleCount())
                .allMatch(sample ->
                        median(IntStream.range(0, matrix.geneCount()).mapToDouble(gene -> matrix.value(gene, sample)))
                                > 0);
    }

    /** Logs that were never normalised show it in replicates that lie above or below each other in all genes. */
    private static boolean replicatesAreOffset(Dataset data) {
        ExpressionMatrix matrix = data.matrix();
        Grouping groups = data.groups();
        if (!groups.hasReplicates()) {
            return false;
        }
        int stride = matrix.geneCount() / GENES_TO_NORMALISE;
        List<double[]> residuals = IntStream.range(0, matrix.geneCount())
                .filter(gene -> gene % stride == 0)
                .mapToObj(gene -> {
                    double[] means = groups.means(matrix, gene);
                    double[] row = matrix.row(gene);
                    Arrays.setAll(row, sample -> row[sample] - means[groups.levelOf(sample)]);
                    return row;
                })
                .toList();
        double offsets = 0;
        double spreads = 0;
        for (int at = 0; at < matrix.sampleCount(); at++) {
            int sample = at;
            double offset = median(residuals.stream().mapToDouble(row -> row[sample]));
            if (!Double.isNaN(offset)) {
                offsets += Math.abs(offset);
                spreads += median(residuals.stream().mapToDouble(row -> Math.abs(row[sample] - offset)));
            }
        }
        return offsets > NOTABLE_OFFSET * spreads;
    }

    private static double median(DoubleStream values) {
        return Vectors.median(values.toArray());
    }
}
