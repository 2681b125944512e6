/** The desktop application: its window, menus, perspectives and first page. */
@NullMarked
package org.genemix.workbench;

import org.jspecify.annotations.NullMarked;
