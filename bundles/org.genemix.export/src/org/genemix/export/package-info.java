/** Puts results on disk with their reports, and writes them in the formats of other programs. */
@NullMarked
package org.genemix.export;

import org.jspecify.annotations.NullMarked;
