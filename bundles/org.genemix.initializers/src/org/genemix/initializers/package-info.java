/** The stock initializers, contributed through the extension point as a third party's would be. */
@NullMarked
package org.genemix.initializers;

import org.jspecify.annotations.NullMarked;
