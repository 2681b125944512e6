package org.genemix.io.cells;

import java.io.IOException;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.io.text.FileSource;

/** A format of single cells. */
public interface CellFormat extends FormatReader {
    CellMatrix open(FileSource source, Options options) throws IOException;

    @Override
    default int priority() {
        return 0;
    }

    @Override
    default Reading readMatrix(Source source, Options options) throws IOException {
        try (CellMatrix matrix = open((FileSource) source, options)) {
            SampleSheet cells = matrix.cells();
            Reading reading = matrix.summed(cells.samples(), source.name());
            for (String column : cells.columns()) {
                reading = reading.withSampleColumn(column, cells.text(column));
            }
            return reading;
        }
    }
}
