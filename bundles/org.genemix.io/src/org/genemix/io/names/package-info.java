/** Genes' identifiers, symbols and descriptions, from a matrix's own columns or from an annotation. */
@NullMarked
package org.genemix.io.names;

import org.jspecify.annotations.NullMarked;
