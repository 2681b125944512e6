/** Modules of genes that vary together over the samples of a cohort. */
@NullMarked
package org.genemix.model.modules;

import org.jspecify.annotations.NullMarked;
