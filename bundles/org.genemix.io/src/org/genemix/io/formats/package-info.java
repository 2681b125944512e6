/** The stock file formats, each an OSGi service as a lab's own would be. */
@NullMarked
package org.genemix.io.formats;

import org.jspecify.annotations.NullMarked;
