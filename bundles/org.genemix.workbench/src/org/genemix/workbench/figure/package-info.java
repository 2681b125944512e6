/** The perspective in which the figure for a paper is made. */
@NullMarked
package org.genemix.workbench.figure;

import org.jspecify.annotations.NullMarked;
