package org.genemix.io.formats;

import java.io.IOException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.io.table.MatrixTable;
import org.genemix.io.text.Rows;
import org.osgi.service.component.annotations.Component;

/** Any table of genes by samples, as text or in a workbook. It reads what no other reader claims. */
@Component
public final class TableFormat implements FormatReader {
    @Override
    public String id() {
        return "table";
    }

    @Override
    public String title() {
        return "Delimited text or XLSX, including PCL, CDT, Mfuzz and featureCounts tables";
    }

    @Override
    public int priority() {
        return Integer.MIN_VALUE;
    }

    @Override
    public boolean recognizes(Source source) {
        return !source.isFolder();
    }

    @Override
    public Reading readMatrix(Source source, Options options) throws IOException {
        try (Rows rows = Rows.open(source, options)) {
            return MatrixTable.read(rows, options);
        }
    }
}
