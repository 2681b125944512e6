/** What a fit has to show, described with no toolkit: parameters, tables and figures. Everything is immutable. */
@NullMarked
package org.genemix.api.output;

import org.jspecify.annotations.NullMarked;
