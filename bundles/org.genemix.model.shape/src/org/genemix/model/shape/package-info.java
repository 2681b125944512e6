/** Clusters of genes whose profiles have the same shape, whatever their level and size. */
@NullMarked
package org.genemix.model.shape;

import org.jspecify.annotations.NullMarked;
