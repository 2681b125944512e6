/** A finished analysis, as it is stored and shown. */
@NullMarked
package org.genemix.result;

import org.jspecify.annotations.NullMarked;
