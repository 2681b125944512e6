/** A finished analysis, as the core makes it, the result folder stores it, and the faces show it. Not API. */
@NullMarked
package org.genemix.internal.result;

import org.jspecify.annotations.NullMarked;
