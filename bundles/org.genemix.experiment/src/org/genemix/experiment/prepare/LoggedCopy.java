package org.genemix.experiment.prepare;

import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.experiment.DataOptions;

/** The data of a model of unlogged values on a log scale, for judging genes and for drawing them. */
public final class LoggedCopy {
    private LoggedCopy() {}

    /** log2 of intensities, where they are positive; log2(1 + count / size factor) of counts. */
    public static ExpressionMatrix of(Dataset data, ValueScale scale) {
        ExpressionMatrix matrix = data.matrix();
        return switch (scale) {
            case LOGGED -> matrix;
            case INTENSITIES -> Scaling.transform(matrix, DataOptions.LOG2);
            case COUNTS ->
                Scaling.transform(
                        data.sizeFactors()
                                .map(sizes -> Normalization.dividingBy(sizes).apply(matrix))
                                .orElse(matrix),
                        DataOptions.LOG2P1);
        };
    }
}
