/** The command line. It holds no statistics, and knows families only by their declarations. */
@NullMarked
package org.genemix.cli;

import org.jspecify.annotations.NullMarked;
