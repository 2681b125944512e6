/** The stock criteria, contributed through the extension point as a third party's would be. */
@NullMarked
package org.genemix.criteria;

import org.jspecify.annotations.NullMarked;
