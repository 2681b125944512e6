/** A plugin author's tools: a new project, and its way from sources to a bundle and a site. */
@NullMarked
package org.genemix.plugins.author;

import org.jspecify.annotations.NullMarked;
