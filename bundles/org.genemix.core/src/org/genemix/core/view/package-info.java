/** Figures of data and results that need no family. */
@NullMarked
package org.genemix.core.view;

import org.jspecify.annotations.NullMarked;
