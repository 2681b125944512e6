package org.genemix.api.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;

/** A file or folder to read, with compression and encoding dealt with. The product implements this; plugins do not. */
public interface Source {
    /** The name to use in messages. */
    String name();

    /** The files in a folder, by name, without hidden ones; empty for a file. */
    List<Source> children() throws IOException;

    boolean isFolder();

    /** The bytes, decompressed if the file is gzipped. The caller closes the stream. */
    InputStream bytes() throws IOException;

    /** The text, decoded, with no byte-order mark. The caller closes the reader. */
    Reader text() throws IOException;

    /** The first lines that are not blank; empty for a folder or a file that is not text. */
    List<String> firstLines() throws IOException;
}
