/** What is installed: families and readers as OSGi services, criteria and initializers as extensions. */
@NullMarked
package org.genemix.core.registry;

import org.jspecify.annotations.NullMarked;
