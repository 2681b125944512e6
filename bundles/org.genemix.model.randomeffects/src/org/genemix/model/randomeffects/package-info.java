/** The mixture with gene and cluster random effects of Ng, McLachlan, Wang, Ben-Tovim Jones and Ng (2006). */
@NullMarked
package org.genemix.model.randomeffects;

import org.jspecify.annotations.NullMarked;
