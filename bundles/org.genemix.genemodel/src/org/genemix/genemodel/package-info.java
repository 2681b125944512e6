/** One weighted linear model for each gene, y = N g + X z + subject + noise, and its tests. */
@NullMarked
package org.genemix.genemodel;

import org.jspecify.annotations.NullMarked;
