/** The search over structures, numbers of clusters and starts. It knows a family only through the API. */
@NullMarked
package org.genemix.core.search;

import org.jspecify.annotations.NullMarked;
