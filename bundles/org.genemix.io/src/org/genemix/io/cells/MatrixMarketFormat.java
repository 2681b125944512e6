package org.genemix.io.cells;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.io.table.Headings;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.osgi.service.component.annotations.Component;

/** Matrix Market, with its genes and its cells named in two files beside it, as Cell Ranger writes them. The folder may be given too. */
@Component(service = FormatReader.class)
public final class MatrixMarketFormat implements CellFormat {
    private static final String BANNER = "%%MatrixMarket";

    @Override
    public String id() {
        return "matrix-market";
    }

    @Override
    public String title() {
        return "Matrix Market, with features and barcodes beside it";
    }

    private static Optional<FileSource> matrixFile(FileSource source) throws IOException {
        List<FileSource> files = source.isFolder()
                ? source.files().stream()
                        .filter(file -> file.fileName().matches("(?i).*\\.mtx(\\.gz)?"))
                        .toList()
                : List.of(source);
        return files.size() == 1
                        && files.get(0).firstLines().stream().limit(1).anyMatch(line -> line.startsWith(BANNER))
                ? Optional.of(files.get(0))
                : Optional.empty();
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return source instanceof FileSource file && matrixFile(file).isPresent();
    }

    @Override
    public CellMatrix open(FileSource source, Options options) throws IOException {
        FileSource file = matrixFile(source).orElseThrow();
        if (!file.firstLines()
                .get(0)
                .matches("(?i)\\S+\\s+matrix\\s+coordinate\\s+(integer|real|double)\\s+general\\s*")) {
            throw new InputException(
                    file.name()
                            + " is not a general matrix of numbers in Matrix Market's coordinate form, which is the one that is read.");
        }
        source.include(file);
        List<Row> genes = names(source, file, "features|genes");
        List<Row> cells = names(source, file, "barcodes|cells");
        List<String> barcodes = cells.stream().map(row -> row.cell(0)).toList();
        Reading named = CellMatrix.named(genes.stream().map(row -> row.cell(0)).toList())
                .withNote("Read as Matrix Market, with the genes and cells that are named beside it.");
        return new Entries(
                file,
                genes.get(0).width() > 1
                        ? named.withGeneAnnotation(
                                "symbol", genes.stream().map(row -> row.cell(1)).toList())
                        : named,
                sheet(Headings.distinct(barcodes)));
    }

    /** Where Cell Ranger has joined libraries, a barcode ends in its library's number. */
    private static SampleSheet sheet(List<String> barcodes) {
        List<String> libraries = barcodes.stream()
                .map(barcode -> barcode.matches("[ACGT]+-\\d+") ? barcode.substring(barcode.indexOf('-') + 1) : "")
                .toList();
        return libraries.contains("") || Set.copyOf(libraries).size() < 2
                ? SampleSheet.of(barcodes)
                : SampleSheet.of(barcodes).with("sample", libraries);
    }

    /** The rows of the file of this kind whose name begins as the matrix's does, as GEO's do with their accession. */
    private static List<Row> names(FileSource source, FileSource matrix, String kind) throws IOException {
        String prefix = matrix.fileName().replaceFirst("(?i)(matrix|counts?)?\\.mtx(\\.gz)?$", "");
        List<FileSource> fitting = matrix.files().stream()
                .filter(file -> file.fileName().matches("(?i).*(" + kind + ")\\.(tsv|txt)(\\.gz)?"))
                .toList();
        FileSource file = fitting.stream()
                .filter(own -> own.fileName().startsWith(prefix) || fitting.size() == 1)
                .min(Comparator.comparingInt(own -> own.fileName().length()))
                .orElseThrow(
                        () -> new InputException(
                                matrix.name()
                                        + " is Matrix Market, which names neither genes nor cells. Put features.tsv and barcodes.tsv beside it."));
        source.include(file);
        var all = new ArrayList<Row>();
        try (Rows rows = Rows.open(file, Delimiter.TAB)) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                all.add(new Row(row.line(), row.cells(0, 2)));
                Limits.requireRoomToRead(file.name(), 400L * all.size());
            }
        }
        if (all.isEmpty()) {
            throw new InputException(file.name() + " is empty.");
        }
        return all;
    }

    private record Entries(FileSource file, Reading genes, SampleSheet cells) implements CellMatrix {
        @Override
        public void read(Sink sink) throws IOException {
            try (var lines = new BufferedReader(file.text())) {
                long number = 0;
                long left = -1;
                boolean turned = false;
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    number++;
                    if (line.isBlank() || line.startsWith("%")) {
                        continue;
                    }
                    double[] entry = numbers(line, number);
                    if (left < 0) {
                        turned = isTurned(entry);
                        left = (long) entry[2];
                    } else if (left-- > 0) {
                        sink.add((int) entry[turned ? 1 : 0] - 1, (int) entry[turned ? 0 : 1] - 1, entry[2]);
                    } else {
                        throw new InputException(file.name() + ", line " + number
                                + ": there are more entries than the file's first line of numbers says.");
                    }
                }
                if (left != 0) {
                    throw new InputException(
                            file.name() + " is truncated: it has fewer entries than it says. Download it again.");
                }
            }
        }

        private double[] numbers(String line, long number) {
            var words = new StringTokenizer(line);
            double[] entry = new double[3];
            Arrays.setAll(entry, at -> words.hasMoreTokens() ? Decimals.parse(words.nextToken()) : Double.NaN);
            if (words.hasMoreTokens() || entry[0] % 1 != 0 || entry[1] % 1 != 0 || Double.isNaN(entry[2])) {
                throw new InputException(file.name() + ", line " + number
                        + ": a line of Matrix Market has a row, a column and a value.");
            }
            return entry;
        }

        /** Some programs write a row for each cell. */
        private boolean isTurned(double[] size) {
            int rows = genes.matrix().geneCount();
            int columns = cells.samples().size();
            if (!(size[0] == rows && size[1] == columns) && !(size[0] == columns && size[1] == rows)) {
                throw new InputException(file.name() + " is " + Decimals.exact(size[0]) + " by "
                        + Decimals.exact(size[1]) + ", but the files beside it name " + Names.count(rows, "gene")
                        + " and " + Names.count(columns, "cell") + ".");
            }
            return size[0] != rows;
        }
    }
}
