/** Draws figure descriptions with JFreeChart, and writes them as SVG and into the report. */
@NullMarked
package org.genemix.figures;

import org.jspecify.annotations.NullMarked;
