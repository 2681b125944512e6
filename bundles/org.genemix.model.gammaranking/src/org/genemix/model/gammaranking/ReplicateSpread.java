package org.genemix.model.gammaranking;

import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/** How replicates vary around their group's mean, as it was found from the data. */
interface ReplicateSpread {
    Conjugates conjugates();

    Parameters addTo(Parameters parameters);

    /** Adds a sentence, figures, and any warning that the data are not like this. */
    Findings addTo(Findings findings);

    /** How many of its parameters were estimated. */
    int parameterCount();
}
