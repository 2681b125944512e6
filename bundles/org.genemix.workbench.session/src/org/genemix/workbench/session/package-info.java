/** What is open in the workbench: the data, the running fit and the results. All of it belongs to the UI thread. */
@NullMarked
package org.genemix.workbench.session;

import org.jspecify.annotations.NullMarked;
