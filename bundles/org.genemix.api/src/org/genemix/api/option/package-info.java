/** Options as data: a family declares them, and flags, help and forms are derived. */
@NullMarked
package org.genemix.api.option;

import org.jspecify.annotations.NullMarked;
