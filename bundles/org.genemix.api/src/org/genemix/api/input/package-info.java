/** File formats. A lab adds one by registering a {@link org.genemix.api.input.FormatReader} service. */
@NullMarked
package org.genemix.api.input;

import org.jspecify.annotations.NullMarked;
