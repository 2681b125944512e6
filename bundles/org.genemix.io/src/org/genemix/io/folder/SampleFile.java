package org.genemix.io.folder;

import java.io.IOException;
import java.util.Optional;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.io.text.FileSource;

/** One kind of file that a folder may have for each sample. */
interface SampleFile {

    /** What wrote the file, in the plural, as in "Salmon files"; empty if it is not of this kind. */
    Optional<String> recognize(FileSource file) throws IOException;

    Reading read(FileSource file, Options options) throws IOException;

    /** What must be decided for all files together, once they are joined. */
    default Reading finish(Reading joined, Options options, String folder) {
        return joined;
    }
}
