package org.genemix.api.input;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;

/** Reads one file format. Register it as an OSGi service. Implementations hold no state. */
public interface FormatReader {
    /** The name shown by {@code genemix list}: lower-case letters, digits and hyphens. */
    String id();

    /** The format's name in a few words. */
    String title();

    /** Whether the source is in this format, judged by its content and never by its name. */
    boolean recognizes(Source source) throws IOException;

    /** Of the readers that recognise a source, the highest reads it. The stock ones are at 0 or below. */
    default int priority() {
        return 1;
    }

    /**
     * Reads the expression values.
     *
     * @param options the values of the {@link ReadOptions}
     * @throws org.genemix.api.InputException that names the line and column of a fault, or says what the file is if not a matrix
     */
    Reading readMatrix(Source source, Options options) throws IOException;

    /**
     * Reads a sample sheet, if the format is one that is not a plain table.
     *
     * @param samples the names of the matrix's samples, in its order
     * @param warnings takes what the user should check
     */
    default Optional<SampleSheet> readSamples(Source source, List<String> samples, Consumer<String> warnings)
            throws IOException {
        return Optional.empty();
    }
}
