/** Widgets and dialogs that know tables, figures and options, and nothing of what is open. */
@NullMarked
package org.genemix.workbench.kit;

import org.jspecify.annotations.NullMarked;
