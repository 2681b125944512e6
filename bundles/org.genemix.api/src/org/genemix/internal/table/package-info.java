/** A table's cells as text. */
@NullMarked
package org.genemix.internal.table;

import org.jspecify.annotations.NullMarked;
