/** Figures of data and results that need no family. */
@NullMarked
package org.genemix.view;

import org.jspecify.annotations.NullMarked;
