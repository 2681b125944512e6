package org.genemix.io.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.io.table.Layout;
import org.genemix.io.table.MatrixBody;
import org.genemix.io.table.NumberCells;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.osgi.service.component.annotations.Component;

/** A GEO series matrix. Its lines about the samples become the sample sheet. */
@Component(service = FormatReader.class)
public final class SeriesMatrixFormat extends StockFormat {
    private static final String BEGIN = "!series_matrix_table_begin";
    private static final String END = "!series_matrix_table_end";

    public SeriesMatrixFormat() {
        super("geo-series", "GEO series matrix", "\"?!(Series_|Sample_|series_matrix_table_begin)");
    }

    @Override
    public Reading readMatrix(Source source, Options options) throws IOException {
        try (Rows rows = Rows.open(source, Delimiter.TAB)) {
            var descriptions = new ArrayList<Row>();
            String accession = "the series";
            long bytes = 0;
            Row row = rows.next();
            for (; row != null && !row.cell(0).equalsIgnoreCase(BEGIN); row = rows.next()) {
                accession = row.cell(0).equals("!Series_geo_accession") ? row.cell(1) : accession;
                if (row.cell(0).matches("!Sample_(title|source_name_ch\\d|characteristics_ch\\d)")) {
                    descriptions.add(row);
                    bytes += row.cells().stream().mapToLong(Limits::bytesOf).sum();
                    Limits.requireRoomToRead(source.name(), bytes);
                }
            }
            Row header = rows.next();
            if (header == null) {
                throw new InputException(
                        source.name() + " is truncated: it ends before its table of values. Download it again.");
            }
            if (Stream.concat(Stream.of(header), rows.peek(1).stream())
                    .anyMatch(next -> next.cell(0).equalsIgnoreCase(END))) {
                throw new InputException(source.name()
                        + " describes its samples but holds no values, as is usual for sequencing. GEO keeps those under"
                        + " 'Supplementary file' on the page of " + accession
                        + ". Download the table of counts there, and give that as the matrix.");
            }
            Layout layout =
                    Layout.of(header, IntStream.range(1, header.width()).boxed().toList(), rows, options);
            Reading reading = new MatrixBody(rows, layout, new NumberCells(rows, options), false).readTo(END);
            return withSampleColumns(
                            reading,
                            sampleColumns(descriptions, reading.matrix().sampleCount()))
                    .withNote("Read as a GEO series matrix; its sample annotations are the sample sheet.");
        }
    }

    /** One line of characteristics can hold different tags for different samples, so each cell is split by itself. */
    private static Map<String, List<String>> sampleColumns(List<Row> descriptions, int samples) {
        var columns = new LinkedHashMap<String, List<String>>();
        for (Row row : descriptions) {
            String key = row.cell(0).substring("!Sample_".length());
            String channel = key.endsWith("_ch2") ? " ch2" : "";
            for (int sample = 0; sample < samples; sample++) {
                String cell = row.cell(sample + 1).replaceAll("[\r\n]+", " ");
                int colon = key.startsWith("characteristics") ? cell.indexOf(':') : -1;
                String name = colon > 0 ? cell.substring(0, colon).strip() : key.replaceFirst("(_name)?_ch\\d", "");
                if (!cell.isEmpty()) {
                    Limits.requireRoomToRead("The sample annotation", 8L * samples * columns.size());
                    List<String> column = column(columns, name + channel, samples);
                    String value = cell.substring(colon > 0 ? colon + 1 : 0).strip();
                    column.set(sample, column.get(sample).isEmpty() ? value : column.get(sample) + "; " + value);
                }
            }
        }
        return columns;
    }
}
