/** What a plugin implements and receives. Start at {@link org.genemix.api.ClusteringModel}. */
@NullMarked
package org.genemix.api;

import org.jspecify.annotations.NullMarked;
