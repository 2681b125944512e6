/** Results and shards that were written earlier. */
@NullMarked
package org.genemix.core.stored;

import org.jspecify.annotations.NullMarked;
