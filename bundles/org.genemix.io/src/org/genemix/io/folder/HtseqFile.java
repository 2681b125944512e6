package org.genemix.io.folder;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.io.table.Layout;
import org.genemix.io.table.MatrixBody;
import org.genemix.io.table.NumberCells;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** HTSeq's counts: a line for each gene, which ends in its count. */
final class HtseqFile implements SampleFile {
    private static final Pattern COUNT_LINE = Pattern.compile(".*\\S\t\\d+(\\.\\d+)?\\s*");
    /** A table of several samples has a number before its last. */
    private static final Pattern TWO_NUMBERS = Pattern.compile(".*\t[-\\d.]+\t[\\d.]+\\s*");

    @Override
    public Optional<String> recognize(FileSource file) throws IOException {
        List<String> lines =
                file.firstLines().stream().filter(line -> line.length() < 1000).toList();
        boolean counts = lines.size() > 1
                && (lines.get(0).startsWith("\t")
                        || COUNT_LINE.matcher(lines.get(0)).matches())
                && 2 * lines.stream().filter(COUNT_LINE.asMatchPredicate()).count() >= lines.size()
                && !lines.stream().skip(1).allMatch(TWO_NUMBERS.asMatchPredicate());
        return counts ? Optional.of("HTSeq count files") : Optional.empty();
    }

    @Override
    public Reading read(FileSource file, Options options) throws IOException {
        try (Rows rows = Rows.open(file, Delimiter.TAB)) {
            Row top = rows.peek(1).get(0);
            rows.skip(top.cell(0).isEmpty() ? 1 : 0);
            int width = top.width();
            var header = new Row(
                    top.line(),
                    IntStream.range(0, width)
                            .mapToObj(column -> column == width - 1 ? file.fileName() : "attribute " + column)
                            .toList());
            return new MatrixBody(
                            rows,
                            Layout.of(header, List.of(width - 1), rows, Options.defaults()),
                            new NumberCells(rows, Options.defaults()),
                            false)
                    .read()
                    .withRoles(List.of());
        }
    }
}
