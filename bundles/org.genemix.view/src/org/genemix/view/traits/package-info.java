/** Each cluster's score in each sample, and what the scores say of the sheet's traits. */
@NullMarked
package org.genemix.view.traits;

import org.jspecify.annotations.NullMarked;
