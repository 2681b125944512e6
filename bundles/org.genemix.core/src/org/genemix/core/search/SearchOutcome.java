package org.genemix.core.search;

import java.util.List;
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
}
