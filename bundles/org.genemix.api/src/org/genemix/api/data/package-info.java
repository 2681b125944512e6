/** The expression matrix and what is known of its samples. Everything here is immutable. */
@NullMarked
package org.genemix.api.data;

import org.jspecify.annotations.NullMarked;
