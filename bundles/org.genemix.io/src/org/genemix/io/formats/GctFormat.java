package org.genemix.io.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.table.Layout;
import org.genemix.io.table.MatrixBody;
import org.genemix.io.table.NumberCells;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.osgi.service.component.annotations.Component;

/** GCT 1.2 and 1.3. In 1.3 the rows of sample annotation become the sample sheet. */
@Component(service = FormatReader.class)
public final class GctFormat extends StockFormat {
    /** What stands beneath the row-annotation columns in a row of sample annotation, and for absent metadata. */
    private static final Set<String> PADDING = Set.of("", "na", "NA", "-666", "-666.0");

    public GctFormat() {
        super("gct", "GCT 1.2 and 1.3", "\"?#1\\.[23]\"?[\\s,;]*$");
    }

    @Override
    public Reading readMatrix(Source source, Options options) throws IOException {
        try (Rows rows = Rows.openUnquoted(source, options)) {
            List<Row> top = rows.peek(3);
            if (top.size() < 3) {
                throw new InputException(source.name()
                        + " is truncated: a GCT file has its version, its size and a header, and then the genes.");
            }
            rows.skip(3);
            boolean annotated = top.get(0).cell(0).equals("#1.3");
            int[] sizes = sizes(rows, top.get(1), annotated ? 4 : 2);
            Row header = top.get(2);
            int firstSample = 1 + (annotated ? sizes[2] : 1);
            if (header.width() != (long) firstSample + sizes[1]) {
                throw rows.fault(
                        header,
                        "the header has " + header.width() + " columns, but line "
                                + top.get(1).line() + " makes it " + ((long) firstSample + sizes[1])
                                + ". Correct the sizes there.");
            }
            var columns = new LinkedHashMap<String, List<String>>();
            int described = annotated ? readSampleRows(rows, sizes[3], firstSample, header.width(), columns) : 0;
            Layout layout = Layout.of(
                    header, IntStream.range(firstSample, header.width()).boxed().toList(), rows, options);
            Reading reading = new MatrixBody(rows, layout, new NumberCells(rows, options), false).read();
            int genes = reading.matrix().geneCount();
            if (genes < sizes[0]) {
                throw rows.fault(
                        top.get(1),
                        "this line promises " + Names.count(sizes[0], "gene") + ", but the file has " + genes
                                + ". It may be truncated; if rows were removed on purpose, correct the number.");
            }
            if (genes > sizes[0] || (annotated && described != sizes[3])) {
                reading = reading.withWarning(
                        source.name() + ", line " + top.get(1).line()
                                + ": the sizes stated here are wrong. The file has " + Names.count(genes, "gene")
                                + " and " + Names.count(described, "row") + " of sample annotation, and was read so.");
            }
            return withSampleColumns(reading, columns)
                    .withNote("Read as GCT " + top.get(0).cell(0).substring(1) + ".");
        }
    }

    private static int[] sizes(Rows rows, Row row, int count) {
        String[] words = String.join(" ", row.cells()).strip().split("\\s+", -1);
        if (words.length < count || !Arrays.stream(words).limit(count).allMatch(word -> word.matches("\\d{1,9}"))) {
            throw rows.fault(
                    row,
                    "in a GCT file this line holds " + count
                            + " whole numbers, the first two being the numbers of genes and samples.");
        }
        return Arrays.stream(words).limit(count).mapToInt(Integer::parseInt).toArray();
    }

    /** Reads up to the stated number of rows, but stops at one that is plainly a gene's. */
    private static int readSampleRows(
            Rows rows, int stated, int firstSample, int width, Map<String, List<String>> columns) throws IOException {
        int count = 0;
        for (List<Row> next = rows.peek(1);
                count < stated
                        && !next.isEmpty()
                        && PADDING.containsAll(next.get(0).cells(1, firstSample));
                next = rows.peek(1)) {
            columns.put(
                    next.get(0).cell(0),
                    next.get(0).cells(firstSample, width).stream()
                            .map(cell -> PADDING.contains(cell) ? "" : cell)
                            .toList());
            rows.skip(1);
            Limits.requireRoomToRead(rows.name(), 64L * width * ++count);
        }
        return count;
    }
}
