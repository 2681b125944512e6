/** Writing so that nothing is lost: the guard before every write, and files and folders that appear whole or not at all. */
@NullMarked
package org.genemix.io.files;

import org.jspecify.annotations.NullMarked;
