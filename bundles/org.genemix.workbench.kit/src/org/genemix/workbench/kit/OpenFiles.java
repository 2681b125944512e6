package org.genemix.workbench.kit;

import java.nio.file.Path;
import java.util.List;

/** The files that the window reads. It is an OSGi service. */
public interface OpenFiles {
    List<Path> paths();
}
