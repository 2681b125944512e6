package org.genemix.result;

import java.util.BitSet;
import java.util.List;

/**
 * One refit to resampled genes, against the original fit.
 *
 * @param drawn the rows that were in the resample; none if the refit failed
 * @param stayed those of them that fell into the cluster matched to their own
 * @param jaccard for each original cluster; NaN if none of its genes was drawn
 * @param parameters in the order of the original's; NaN where there is no counterpart
 */
public record Resample(int number, BitSet drawn, BitSet stayed, List<Double> jaccard, List<Double> parameters) {
    public boolean failed() {
        return drawn.isEmpty();
    }
}
