package org.genemix.core.search;

import java.util.List;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;

/**
 * A finished search.
 *
 * @param entries every candidate, by structure and then K
 */
public record SearchOutcome(List<Entry> entries, Entry chosenEntry, List<String> warnings) {
    public Fit chosen() {
        return chosenEntry.fit().orElseThrow();
    }

    /** Whether the family had a K to search. */
    public boolean searchedClusters() {
        return chosenEntry.candidate().clusters() != Candidate.NOT_SEARCHED;
    }
}
