/** From rows of cells to matrices and sheets: finding the header, the identifiers and the numbers. */
@NullMarked
package org.genemix.io.table;

import org.jspecify.annotations.NullMarked;
