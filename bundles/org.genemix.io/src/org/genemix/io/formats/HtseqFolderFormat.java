package org.genemix.io.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.table.Headings;
import org.genemix.io.table.Layout;
import org.genemix.io.table.MatrixBody;
import org.genemix.io.table.NumberCells;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.osgi.service.component.annotations.Component;

/** A folder with one file of counts for each sample, as HTSeq writes them. A sample is named after its file. */
@Component
public final class HtseqFolderFormat implements FormatReader {
    private static final Pattern COUNT_LINE = Pattern.compile(".*\\S\t\\d+(\\.\\d+)?\\s*");
    private static final Pattern EXTENSIONS = Pattern.compile("(?i)(\\.(gz|txt|tsv|tab|out|counts?|htseq))+$");

    @Override
    public String id() {
        return "htseq";
    }

    @Override
    public String title() {
        return "A folder of HTSeq count files";
    }

    @Override
    public int priority() {
        return 0;
    }

    @Override
    public boolean recognizes(Source source) {
        return source.isFolder();
    }

    @Override
    public Reading readMatrix(Source folder, Options options) throws IOException {
        var files = new ArrayList<Source>();
        var others = new ArrayList<String>();
        for (Source child : folder.children()) {
            if (holdsCounts(child)) {
                files.add(child);
            } else {
                others.add(fileName(child));
            }
        }
        if (files.isEmpty()) {
            throw new InputException(
                    folder.name() + " is a folder with no HTSeq count file in it. Give the file that holds the matrix"
                            + (others.isEmpty() ? "." : ": " + Names.list(others) + "."));
        }
        Reading first = read(files.get(0));
        List<String> genes = first.matrix().genes();
        Limits.requireSize(folder.name(), genes.size(), files.size());
        Limits.requireRoomToRead(folder.name(), (long) genes.size() * (80 + 8L * files.size()));
        double[][] counts = new double[genes.size()][files.size()];
        for (int sample = 0; sample < files.size(); sample++) {
            ExpressionMatrix own = inOrderOf(
                    genes, (sample == 0 ? first : read(files.get(sample))).matrix(), files.get(sample), files.get(0));
            for (int gene = 0; gene < counts.length; gene++) {
                counts[gene][sample] = own.value(gene, 0);
            }
        }
        List<String> samples = files.stream()
                .map(file -> EXTENSIONS.matcher(fileName(file)).replaceFirst(""))
                .toList();
        Headings.firstRepeat(samples).ifPresent(name -> {
            throw new InputException(folder.name() + " has two files for the sample '" + name + "'. Remove one.");
        });
        Reading reading = Reading.of(ExpressionMatrix.of(genes, samples, counts))
                .withNote(
                        "Read as " + Names.count(files.size(), "HTSeq count file") + ", without the counter's totals.");
        for (var annotation : first.geneAnnotations().entrySet()) {
            reading = reading.withGeneAnnotation(annotation.getKey(), annotation.getValue());
        }
        return others.isEmpty()
                ? reading
                : reading.withWarning(
                        folder.name() + ": left out what does not look like HTSeq counts: " + Names.list(others) + ".");
    }

    /** After a header, if there is one, lines end in a count; a matrix of several samples has more numbers. */
    private static boolean holdsCounts(Source file) throws IOException {
        List<String> lines = file.firstLines();
        return lines.size() > 1
                && (lines.get(0).startsWith("\t")
                        || COUNT_LINE.matcher(lines.get(0)).matches())
                && 2
                                * lines.stream()
                                        .filter(line -> line.length() < 1000
                                                && COUNT_LINE.matcher(line).matches())
                                        .count()
                        >= lines.size();
    }

    private static Reading read(Source file) throws IOException {
        try (Rows rows = Rows.open(file, Delimiter.TAB)) {
            Row top = rows.peek(1).get(0);
            rows.skip(top.cell(0).isEmpty() ? 1 : 0);
            int width = top.width();
            var header = new Row(
                    top.line(),
                    IntStream.range(0, width)
                            .mapToObj(column -> column == width - 1 ? fileName(file) : "attribute " + column)
                            .toList());
            Reading reading = new MatrixBody(
                            rows,
                            Layout.of(header, List.of(width - 1), rows, Options.defaults()),
                            new NumberCells(rows, Options.defaults()),
                            false)
                    .read();
            if (reading.geneAnnotations().values().stream()
                    .anyMatch(cells -> cells.stream().allMatch(cell -> cell.matches("[\\d.]+")))) {
                throw new InputException(
                        file.name()
                                + " has several columns of counts. Give that file as the matrix, or keep it out of the folder.");
            }
            return reading;
        }
    }

    private static ExpressionMatrix inOrderOf(List<String> genes, ExpressionMatrix own, Source file, Source first) {
        if (own.genes().equals(genes)) {
            return own;
        }
        var rows = new HashMap<String, Integer>();
        IntStream.range(0, own.geneCount()).forEach(row -> rows.put(own.genes().get(row), row));
        if (own.geneCount() != genes.size()
                || rows.size() != genes.size()
                || !rows.keySet().containsAll(genes)) {
            String example = genes.stream()
                    .filter(gene -> !rows.containsKey(gene))
                    .findFirst()
                    .map(gene -> ", and lacks " + gene)
                    .orElse("");
            throw new InputException(file.name() + " has " + Names.count(own.geneCount(), "gene") + example + "; "
                    + first.name() + " has " + genes.size()
                    + ". One may be truncated, or counted against another annotation.");
        }
        return own.selectGenes(
                genes.stream().mapToInt(gene -> rows.getOrDefault(gene, 0)).toArray());
    }

    private static String fileName(Source file) {
        return String.valueOf(Path.of(file.name()).getFileName());
    }
}
