/** From options and a sheet to the design that the data carry. */
@NullMarked
package org.genemix.experiment.design;

import org.jspecify.annotations.NullMarked;
