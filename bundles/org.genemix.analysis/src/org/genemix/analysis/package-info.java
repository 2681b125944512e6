/** Questions to a finished result: what its clusters mean, whether they hold, and how they agree with others. */
@NullMarked
package org.genemix.analysis;

import org.jspecify.annotations.NullMarked;
