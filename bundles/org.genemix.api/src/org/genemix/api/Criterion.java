package org.genemix.api;

import java.util.List;
import java.util.Optional;

/** Ranks fits; smaller is better. Contribute one through the extension point {@code org.genemix.core.criteria}. */
@FunctionalInterface
public interface Criterion {
    /** Judges one fit by itself. This steers the search. */
    double score(FitSummary fit);

    /**
     * A score for each of a finished search's sound candidates, if the criterion learns from them all. These then make the final
     * choice, and are recorded only in the results that it chose.
     *
     * @since 1.1 */
    default Optional<double[]> scoreTogether(List<FitSummary> candidates) {
        return Optional.empty();
    }
}
