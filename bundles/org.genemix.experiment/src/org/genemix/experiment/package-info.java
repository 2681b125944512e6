/** What a user can say of an experiment, and what its values are. */
@NullMarked
package org.genemix.experiment;

import org.jspecify.annotations.NullMarked;
