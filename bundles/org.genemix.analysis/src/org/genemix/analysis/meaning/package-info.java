/** What the clusters mean: gene names, gene sets and their library, and the tests of enrichment. */
@NullMarked
package org.genemix.analysis.meaning;

import org.jspecify.annotations.NullMarked;
