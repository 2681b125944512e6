package org.genemix.io.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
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

    private static final Pattern DESCRIPTION =
            Pattern.compile("!Sample_(title|source_name_ch\\d|characteristics_ch\\d)");
    /** The colon that ends a tag, which that of a time such as 08:00 does not. */
    private static final Pattern TAG_END = Pattern.compile("(?<!\\d):|:(?!\\d)");

    public SeriesMatrixFormat() {
        super("geo-series", "GEO series matrix", "\"?!(Series_|Sample_|series_matrix_table_begin)");
    }

    @Override
    public Reading readMatrix(Source source, Options options) throws IOException {
        try (Rows rows = Rows.open(source, Delimiter.TAB)) {
            List<Row> top = preamble(rows);
            String accession =
                    line(top, "!Series_geo_accession").map(row -> row.cell(1)).orElse("the series");
            List<Row> descriptions = top.stream()
                    .filter(row -> DESCRIPTION.matcher(row.cell(0)).matches())
                    .toList();
            Row header = rows.next();
            if (header == null) {
                throw new InputException(
                        source.name() + " is truncated: it ends before its table of values. Download it again.");
            }
            if (Stream.concat(Stream.of(header), rows.peek(1).stream())
                    .anyMatch(next -> next.cell(0).equalsIgnoreCase(END))) {
                throw new InputException(
                        source.name()
                                + " describes its samples but holds no values, as is usual for sequencing. GEO keeps those under"
                                + " 'Supplementary file' on the page of " + accession
                                + ". Download the table of counts there, and give that as the matrix, with this file as --samples.");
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

    /** The lines above the table that are of any use. */
    private static List<Row> preamble(Rows rows) throws IOException {
        var kept = new ArrayList<Row>();
        long bytes = 0;
        for (Row row = rows.next(); row != null && !row.cell(0).equalsIgnoreCase(BEGIN); row = rows.next()) {
            if (DESCRIPTION.matcher(row.cell(0)).matches()
                    || row.cell(0).matches("!S.*_geo_accession|!Sample_description")) {
                kept.add(row);
                bytes += row.cells().stream().mapToLong(Limits::bytesOf).sum();
                Limits.requireRoomToRead(rows.name(), bytes);
            }
        }
        return kept;
    }

    private static Optional<Row> line(List<Row> top, String key) {
        return top.stream().filter(row -> row.cell(0).equals(key)).findFirst();
    }

    /** A table of counts names its samples by accession, by title or as a description does, so the sheet has all three. */
    @Override
    public Optional<SampleSheet> readSamples(Source source, List<String> samples, Consumer<String> warnings)
            throws IOException {
        try (Rows rows = Rows.open(source, Delimiter.TAB)) {
            List<Row> top = preamble(rows);
            Row accessions = line(top, "!Sample_geo_accession")
                    .orElseThrow(() -> new InputException(
                            source.name() + " is a GEO series matrix that lists no samples. Download it again."));
            SampleSheet sheet = SampleSheet.of(accessions.cells(1, accessions.width()));
            for (var column : sampleColumns(
                            top.stream()
                                    .filter(row -> !row.cell(0).endsWith("_geo_accession"))
                                    .toList(),
                            sheet.samples().size())
                    .entrySet()) {
                sheet = sheet.with(column.getKey(), column.getValue());
            }
            return Optional.of(sheet);
        }
    }

    /** One line of characteristics can hold different tags for different samples, so each cell is split by itself. */
    private static Map<String, List<String>> sampleColumns(List<Row> descriptions, int samples) {
        var columns = new LinkedHashMap<String, List<String>>();
        var untagged = new HashMap<String, Integer>();
        for (Row row : descriptions) {
            String key = row.cell(0).substring("!Sample_".length());
            String channel = key.endsWith("_ch2") ? " ch2" : "";
            String plain = key.replaceFirst("(_name)?_ch\\d", "");
            int number = untagged.getOrDefault(plain + channel, 0) + 1;
            for (int sample = 0; sample < samples; sample++) {
                String cell = row.cell(sample + 1).replaceAll("[\r\n]+", " ");
                Matcher tagEnd = TAG_END.matcher(cell);
                int colon = key.startsWith("characteristics") && tagEnd.find() ? tagEnd.start() : -1;
                String name = colon > 0 ? cell.substring(0, colon).strip() : number > 1 ? plain + " " + number : plain;
                if (colon <= 0 && !cell.isEmpty()) {
                    untagged.put(plain + channel, number);
                }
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
