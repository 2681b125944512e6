package org.genemix.io.formats;

import java.io.IOException;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.osgi.service.component.annotations.Component;

/** GTF and GFF3, for the symbols of genes and transcripts. */
@Component(service = FormatReader.class)
public final class GtfFormat extends StockFormat {

    public GtfFormat() {
        super("gtf", "GTF or GFF, as an annotation", "");
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return Genome.recognizes(source);
    }

    @Override
    public Reading readMatrix(Source source, Options options) {
        throw new InputException(
                source.name()
                        + " describes a genome, and holds no expression values. To name your genes by its symbols, give it with --annotation.");
    }
}
