/** How many replicates an experiment needs, from a pilot, after Pan, Lin and Le (2002). */
@NullMarked
package org.genemix.model.power;

import org.jspecify.annotations.NullMarked;
