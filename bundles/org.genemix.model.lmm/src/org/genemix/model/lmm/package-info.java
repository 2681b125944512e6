/** The mixture of linear mixed models of Celeux, Martin and Lavergne (2005), for replicated experiments. */
@NullMarked
package org.genemix.model.lmm;

import org.jspecify.annotations.NullMarked;
