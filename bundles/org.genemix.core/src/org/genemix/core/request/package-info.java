/** What the user asks for, the files that it names, and the family bound to them. */
@NullMarked
package org.genemix.core.request;

import org.jspecify.annotations.NullMarked;
