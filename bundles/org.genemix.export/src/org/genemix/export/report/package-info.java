/** The report: one page of data, with the script that shows it. */
@NullMarked
package org.genemix.export.report;

import org.jspecify.annotations.NullMarked;
