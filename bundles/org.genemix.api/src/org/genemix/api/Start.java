package org.genemix.api;

/** Where a fit begins. */
public sealed interface Start {
    /** For a family with no K to search. */
    record None() implements Start {}

    /** Genes placed in clusters. A gene's weights may sum to less than one, or to zero if it is not placed. */
    record Partition(Memberships memberships) implements Start {}

    /**
     * A fit of the same problem: of this candidate, to go on with it, or of a nested structure or a smaller K. The new
     * fit begins at the earlier one's likelihood.
     */
    record Earlier(Fit fit) implements Start {}
}
