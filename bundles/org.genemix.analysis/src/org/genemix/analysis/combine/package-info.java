/** Several experiments as one. */
@NullMarked
package org.genemix.analysis.combine;

import org.jspecify.annotations.NullMarked;
