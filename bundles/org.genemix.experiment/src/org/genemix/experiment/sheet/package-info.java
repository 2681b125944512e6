/** Works out a design from a sheet. Its layout says which roles a column can have; the genes and the names of its levels choose. */
@NullMarked
package org.genemix.experiment.sheet;

import org.jspecify.annotations.NullMarked;
