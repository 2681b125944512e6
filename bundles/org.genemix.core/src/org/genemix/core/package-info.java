/** One analysis from end to end: read, prepare, search, and gather the result. Both faces call this. */
@NullMarked
package org.genemix.core;

import org.jspecify.annotations.NullMarked;
