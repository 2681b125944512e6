/** Folders with a file for each sample, or a table for each replicate. */
@NullMarked
package org.genemix.io.folder;

import org.jspecify.annotations.NullMarked;
