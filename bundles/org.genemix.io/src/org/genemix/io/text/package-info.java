/** From bytes to rows of cells: compression, encodings, delimiters and workbooks. */
@NullMarked
package org.genemix.io.text;

import org.jspecify.annotations.NullMarked;
