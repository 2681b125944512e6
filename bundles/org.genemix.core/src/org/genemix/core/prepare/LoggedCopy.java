package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;

/** The data of a model of unlogged values on a log scale, for judging genes and for drawing them. */
public final class LoggedCopy {
    private LoggedCopy() {}

    /** log2 of intensities, where they are positive; log2(1 + count / size factor) of counts. */
    public static ExpressionMatrix of(ExpressionMatrix matrix, ValueScale scale) {
        return switch (scale) {
            case LOGGED -> matrix;
            case INTENSITIES -> Scaling.map(matrix, value -> value > 0 ? Scaling.log2(value) : Double.NaN);
            case COUNTS -> Scaling.map(perDepth(matrix), value -> value >= 0 ? Scaling.log2(value + 1) : Double.NaN);
        };
    }

    private static ExpressionMatrix perDepth(ExpressionMatrix counts) {
        boolean estimable = IntStream.range(0, counts.geneCount())
                .anyMatch(gene -> Arrays.stream(counts.row(gene)).allMatch(count -> count > 0));
        return estimable ? Normalization.apply(counts, "size-factors") : counts;
    }
}
