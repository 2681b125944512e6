/** From the data as read to the data as fitted: choosing samples and genes, normalising, transforming and scaling. */
@NullMarked
package org.genemix.experiment.prepare;

import org.jspecify.annotations.NullMarked;
