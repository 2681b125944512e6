package org.genemix.core.search;

import org.genemix.api.Supervisor;
import org.genemix.result.CandidateResult;

/** Hears of a search's progress, on any of its threads. */
@FunctionalInterface
public interface SearchListener {
    /** This many of the present stage's tasks are done; the {@link Supervisor} is told what the stage is. */
    void progressed(int done, int total);

    /** A candidate has a new best fit; its only criterion is the one that chooses, and it has no parameters. */
    default void improved(CandidateResult candidate) {}
}
