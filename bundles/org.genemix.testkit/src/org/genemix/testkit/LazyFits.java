package org.genemix.testkit;

import java.util.Arrays;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.genemodel.GeneModel;
import org.jspecify.annotations.Nullable;

/** A fit for each gene, as the product passes them. A model that reads none can be checked without the libraries that make them. */
final class LazyFits {
    private final Dataset data;
    private final ValueScale scale;
    private @Nullable Dataset fitted;

    LazyFits(Dataset data, ValueScale scale) {
        this.data = data;
        this.scale = scale;
    }

    Dataset attached() {
        return data.withBackground(data.background()
                        .withFits(gene -> fitted().background().fit(gene).orElseThrow()))
                .withMatrix(data.matrix()
                        .withFits(gene -> fitted().matrix().fit(gene).orElseThrow()));
    }

    private synchronized Dataset fitted() {
        if (fitted == null) {
            fitted = GeneModel.withFits(
                    scale == ValueScale.LOGGED
                            ? data
                            : data.withMatrix(logs(data.matrix())).withBackground(logs(data.background())));
        }
        return fitted;
    }

    static ExpressionMatrix logs(ExpressionMatrix values) {
        return values.withRows(gene -> Arrays.stream(values.row(gene))
                .map(value -> Math.log(Math.max(0, value) + 0.5) / Math.log(2))
                .toArray());
    }
}
