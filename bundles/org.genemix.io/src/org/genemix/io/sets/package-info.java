/** Gene sets from the Gene Ontology's files. */
@NullMarked
package org.genemix.io.sets;

import org.jspecify.annotations.NullMarked;
