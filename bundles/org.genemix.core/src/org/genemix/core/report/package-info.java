/** What is said and drawn of a finished search. */
@NullMarked
package org.genemix.core.report;

import org.jspecify.annotations.NullMarked;
