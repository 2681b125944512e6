package org.genemix.io.cells;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.io.text.FileSource;
import org.osgi.service.component.annotations.Component;

/** AnnData's H5AD. Its table of cells, obs, becomes the sample sheet. */
@Component(service = FormatReader.class)
public final class H5adFormat implements CellFormat {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";

    @Override
    public String id() {
        return "h5ad";
    }

    @Override
    public String title() {
        return "AnnData (H5AD)";
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return new String(FileSource.head(source), StandardCharsets.ISO_8859_1).startsWith(SIGNATURE);
    }

    @Override
    public CellMatrix open(FileSource source, Options options) throws IOException {

        return AnnData.open(source, options);
    }
}
