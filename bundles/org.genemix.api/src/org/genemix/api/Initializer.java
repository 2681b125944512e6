package org.genemix.api;

import java.util.List;

/**
 * Proposes where fits begin. Contribute one through the extension point {@code org.genemix.core.initializers}.
 * Implementations hold no state and are called from several threads.
 */
public interface Initializer {
    /** One or more partitions into {@code request.clusters()} clusters. Asked once for each K; structures share them. */
    List<Memberships> propose(StartRequest request);

    /** Narrows the proposals for one candidate. Each start returned is run to the end, and the best fit is kept. */
    default List<Start> select(List<Start> proposals, Trials trials) {
        return proposals;
    }
}
