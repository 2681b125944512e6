package org.genemix.io.formats;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.table.SheetTable;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.osgi.service.component.annotations.Component;

/** CLS: the classes or traits of a GCT file's samples, by position. */
@Component(service = FormatReader.class)
public final class ClsFormat extends StockFormat {
    public ClsFormat() {
        super("cls", "CLS classes or traits, as a sample sheet", "\\s*(\\d+\\s+\\d+\\s+1|#\\s*(?i:numeric))\\s*$");
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return super.recognizes(source)
                && source.firstLines().size() > 1
                && source.firstLines().get(1).stripLeading().startsWith("#");
    }

    @Override
    public Reading readMatrix(Source source, Options options) {
        throw new InputException(
                source.name()
                        + " is a CLS file: it describes samples and holds no expression values. Give it with --samples, and the GCT file as the matrix.");
    }

    @Override
    public Optional<SampleSheet> readSamples(Source source, List<String> samples, Consumer<String> warnings)
            throws IOException {
        try (Rows rows = Rows.open(source, Delimiter.SPACE)) {
            Row first = Objects.requireNonNull(rows.next());
            SampleSheet sheet = SampleSheet.of(samples);
            for (Row names = rows.next(); names != null; names = rows.next()) {
                Row values = rows.next();
                if (values == null || values.width() != samples.size()) {
                    throw rows.fault(
                            values == null ? names : values,
                            "the matrix has " + Names.count(samples.size(), "sample") + ", but there are "
                                    + (values == null ? 0 : values.width())
                                    + " values here. A CLS file has one for each sample, in the matrix's order.");
                }
                String heading = String.join(" ", names.cells()).replaceFirst("^#\\s*", "");
                List<String> cells = values.cells(0, samples.size());
                sheet = first.isComment()
                        ? sheet.with(heading, SheetTable.cleaned(cells))
                        : sheet.with("class", classes(rows, values, List.of(heading.split(" ", -1)), warnings));
            }
            return Optional.of(sheet);
        }
    }

    /** Labels that are not the classes' names are paired with them by first appearance, as GSEA does. */
    private static List<String> classes(Rows rows, Row row, List<String> names, Consumer<String> warnings) {
        List<String> labels = row.cells(0, row.width());
        List<String> order = labels.stream().distinct().toList();
        if (names.containsAll(order)) {
            return labels;
        }
        if (order.size() != names.size()) {
            throw rows.fault(
                    row,
                    "there are " + order.size() + " different labels here, but the line above names " + names.size()
                            + " classes.");
        }
        boolean indexes =
                order.stream().allMatch(label -> label.matches("\\d{1,9}") && Integer.parseInt(label) < names.size());
        if (indexes
                && IntStream.range(0, order.size()).anyMatch(index -> Integer.parseInt(order.get(index)) != index)) {
            warnings.accept(rows.name() + " can be read in two ways. As in GSEA, the first label (" + order.get(0)
                    + ") was taken as " + names.get(0) + "; Morpheus would take it as "
                    + names.get(Integer.parseInt(order.get(0)))
                    + ". To be sure, write the names in place of the numbers.");
        }
        return labels.stream().map(label -> names.get(order.indexOf(label))).toList();
    }
}
