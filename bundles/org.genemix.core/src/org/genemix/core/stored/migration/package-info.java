/** Brings a result of format version 1 to today's. Nothing outside this package knows how the earlier releases differed. */
@NullMarked
package org.genemix.core.stored.migration;

import org.jspecify.annotations.NullMarked;
