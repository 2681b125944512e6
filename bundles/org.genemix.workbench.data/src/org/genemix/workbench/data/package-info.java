/** The Data perspective, and the import wizard. */
@NullMarked
package org.genemix.workbench.data;

import org.jspecify.annotations.NullMarked;
