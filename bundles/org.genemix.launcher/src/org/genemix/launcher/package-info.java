/** Starts Equinox with the installation's bundles and the user's own. It runs before OSGi does, on the JDK alone. */
@NullMarked
package org.genemix.launcher;

import org.jspecify.annotations.NullMarked;
