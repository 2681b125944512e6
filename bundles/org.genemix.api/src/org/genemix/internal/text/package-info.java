/** Reading and writing names and numbers, for the product's own bundles. Not API. */
@NullMarked
package org.genemix.internal.text;

import org.jspecify.annotations.NullMarked;
