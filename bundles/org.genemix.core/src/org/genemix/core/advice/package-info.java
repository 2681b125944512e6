/** What to run on some data: the design that a sheet implies, and the families that suit. */
@NullMarked
package org.genemix.core.advice;

import org.jspecify.annotations.NullMarked;
