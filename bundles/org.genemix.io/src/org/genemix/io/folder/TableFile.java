package org.genemix.io.folder;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.io.table.MatrixTable;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** Any table of numbers: featureCounts' for one sample, or a whole series for one replicate. */
final class TableFile implements SampleFile {
    /** Tables go together if they have as many columns. */
    @Override
    public Optional<String> recognize(FileSource file) throws IOException {
        if (file.firstLines().size() < 2 && !file.fileName().endsWith(".xlsx")) {
            return Optional.empty();
        }
        try (Rows rows = Rows.open(file, Options.defaults())) {
            List<Row> first =
                    rows.peek(20).stream().filter(row -> !row.isComment()).toList();
            long numeric = first.stream()
                    .filter(row -> row.width() > 1
                            && Double.isFinite(
                                    Decimals.parse(row.cell(row.width() - 1).replace(',', '.'))))
                    .count();
            return 2 * numeric <= first.size() || first.get(0).cell(0).equals("Status")
                    ? Optional.empty()
                    : Optional.of(
                            first.get(0).cell(0).equals("Geneid")
                                    ? "featureCounts files"
                                    : "tables of " + first.get(first.size() - 1).width() + " columns");
        }
    }

    @Override
    public Reading read(FileSource file, Options options) throws IOException {
        try (Rows rows = Rows.open(file, options)) {
            return MatrixTable.read(rows, options);
        }
    }
}
