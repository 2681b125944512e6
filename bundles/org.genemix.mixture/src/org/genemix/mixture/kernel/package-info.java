/** The hot loops. Not exported. */
@NullMarked
package org.genemix.mixture.kernel;

import org.jspecify.annotations.NullMarked;
