package org.genemix.io.files;

import java.io.IOException;
import java.nio.file.Path;

/** Writes a file, or fills a folder. */
public interface Content {
    void writeTo(Path place) throws IOException;
}
