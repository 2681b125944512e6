/** The result folder, the product's only stored format. */
@NullMarked
package org.genemix.store;

import org.jspecify.annotations.NullMarked;
