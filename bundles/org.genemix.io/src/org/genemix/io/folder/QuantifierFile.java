package org.genemix.io.folder;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.io.table.Quantifier;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Rows;

/** Salmon, kallisto, RSEM and StringTie. */
final class QuantifierFile implements SampleFile {
    private static Optional<Quantifier> quantifier(FileSource file) throws IOException {
        return file.firstLines().stream()
                .filter(line -> !line.startsWith("#"))
                .findFirst()
                .flatMap(header -> Quantifier.of(List.of(header.strip().split(" *\t *", -1))));
    }

    @Override
    public Optional<String> recognize(FileSource file) throws IOException {
        return quantifier(file)
                .map(known -> known.name()
                        + (known.id().equals("gene_id") || file.fileName().contains("quant.genes")
                                ? " files of genes"
                                : " files"));
    }

    @Override
    public Reading read(FileSource file, Options options) throws IOException {
        try (Rows rows = Rows.open(file, Delimiter.TAB)) {
            return quantifier(file).orElseThrow().read(rows, options);
        }
    }
}
