/** Matrices of single cells, which are read entry by entry and may be summed on the way. */
@NullMarked
package org.genemix.io.cells;

import org.jspecify.annotations.NullMarked;
