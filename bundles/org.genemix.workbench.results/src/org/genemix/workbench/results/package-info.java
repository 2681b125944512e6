/** The Results perspective, and the commands that work on a result. */
@NullMarked
package org.genemix.workbench.results;

import org.jspecify.annotations.NullMarked;
