package org.genemix.api;

import java.nio.file.Path;
import java.util.List;

/**
 * The genes that are selected in the workbench. It is the one element of the structured selection that the product's
 * views publish, so any Eclipse view can follow it. The product implements this; plugins do not.
 */
public interface GeneSelection {
    /** The folder of the result that they belong to. */
    Path result();

    /** Their names, in the order of assignments.tsv. */
    List<String> genes();

    /** The cluster of each, as in assignments.tsv. */
    List<String> clusters();
}
