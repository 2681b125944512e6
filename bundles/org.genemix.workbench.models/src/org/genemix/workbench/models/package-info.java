/** The Models perspective: what is installed, the form of a fit, and its progress. */
@NullMarked
package org.genemix.workbench.models;

import org.jspecify.annotations.NullMarked;
