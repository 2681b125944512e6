/** Downloads. */
@NullMarked
package org.genemix.io.net;

import org.jspecify.annotations.NullMarked;
