package org.genemix.model.clusreg;

import org.genemix.mixture.Block;

/** An iteration's work on consecutive genes with one pattern of missing cells. */
interface RunStep {
    void logDensities(Block block, int from, int to);

    void accumulate(Block block, int from, int to, Gradients gradients);
}
