/**
 * The EM engine, as a library for families. Extend {@link org.genemix.mixture.MixtureProblem} and supply the
 * {@link org.genemix.mixture.Components}; the engine owns weights, posteriors, acceleration and convergence.
 */
@NullMarked
package org.genemix.mixture;

import org.jspecify.annotations.NullMarked;
