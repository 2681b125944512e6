package org.genemix.mixture;

/** The components' densities at fixed parameters. Different blocks may be evaluated at the same time. */
@FunctionalInterface
public interface Densities {
    /** Sets {@code block.values(k)[i]} to ln f_k(y) for gene {@code block.start() + i}, with every constant. */
    void logDensities(Block block);
}
