/** Reads the files of one analysis, and matches the names in them. */
@NullMarked
package org.genemix.io.input;

import org.jspecify.annotations.NullMarked;
