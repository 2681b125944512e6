/** Checks that a model family keeps the promises that the product makes for it. It needs neither OSGi nor a test framework. */
@NullMarked
package org.genemix.testkit;

import org.jspecify.annotations.NullMarked;
