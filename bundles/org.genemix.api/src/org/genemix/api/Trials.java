package org.genemix.api;

import java.util.List;

/** Runs short fits of one candidate for an {@link Initializer}. The product implements this; plugins do not. */
@FunctionalInterface
public interface Trials {
    /** Gives each start this many iterations, and returns the fits best first: collapsed ones come last. */
    List<Fit> run(List<Start> starts, int iterations);
}
