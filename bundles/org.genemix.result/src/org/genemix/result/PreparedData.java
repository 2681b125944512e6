package org.genemix.result;

import java.util.List;
import java.util.Optional;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Figure;

/**
 * A data set as it is shown. A result stores it, so that opening one only reads.
 *
 * @param data the analysed genes in input order, with their design, and free of all effects that were allowed for
 * @param curves where profiles are curves, their log2 values in the place of the data's
 * @param keepsFoldChanges whether a difference between two values is still one between logs of expression
 * @param undrawn of a result with no report, the figures that do not follow from its data and clusters; empty if they were not kept
 */
public record PreparedData(
        Dataset data,
        Optional<ExpressionMatrix> curves,
        String valueLabel,
        boolean keepsFoldChanges,
        Learnt learnt,
        Optional<List<Figure>> undrawn) {
    public PreparedData withUndrawn(List<Figure> figures) {
        return new PreparedData(data, curves, valueLabel, keepsFoldChanges, learnt, Optional.of(figures));
    }
}
