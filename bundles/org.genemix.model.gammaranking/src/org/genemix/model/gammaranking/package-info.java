/** Gamma ranking, of Newton and Chung (2010): clusters that are orderings of the group means. */
@NullMarked
package org.genemix.model.gammaranking;

import org.jspecify.annotations.NullMarked;
