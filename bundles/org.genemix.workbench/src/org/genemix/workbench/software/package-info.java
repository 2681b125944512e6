/** Installing, updating and removing plugins from the workbench. */
@NullMarked
package org.genemix.workbench.software;

import org.jspecify.annotations.NullMarked;
