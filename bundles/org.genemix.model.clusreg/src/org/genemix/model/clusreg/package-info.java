/** ClusReg, of Jia and Xu (2005): clusters of genes with the same regression on continuous traits. */
@NullMarked
package org.genemix.model.clusreg;

import org.jspecify.annotations.NullMarked;
