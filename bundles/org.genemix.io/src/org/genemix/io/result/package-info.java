/** The result folder, the product's only stored format. */
@NullMarked
package org.genemix.io.result;

import org.jspecify.annotations.NullMarked;
