package org.genemix.internal.result;

import java.util.List;

/**
 * Where one input gene ended up.
 *
 * @param probability its largest posterior; NaN if it has none
 * @param posteriors those at or above {@link #SMALLEST_POSTERIOR}, largest first
 */
public record GeneResult(String gene, String cluster, double probability, String note, List<Posterior> posteriors) {
    /** The cluster of a gene that was not analysed. */
    public static final String EXCLUDED = "excluded";

    /** The cluster of a gene whose largest posterior is below the threshold. */
    public static final String UNASSIGNED = "unassigned";

    public static final double SMALLEST_POSTERIOR = 1e-4;

    /** The probability of one cluster. */
    public record Posterior(String cluster, double probability) {}
}
