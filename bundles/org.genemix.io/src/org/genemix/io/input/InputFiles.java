package org.genemix.io.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.cells.CellFormat;
import org.genemix.io.cells.CellMatrix;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.formats.GtfFormat;
import org.genemix.io.table.SheetTable;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Rows;
import org.genemix.io.text.WorkbookRows;
import org.genemix.result.Provenance;
import org.genemix.result.TextTable;

/** Reads the files of one analysis, and gathers their hashes and all that the user should be told. */
public final class InputFiles {

    private final List<FormatReader> readers;
    private final Options options;
    private final List<Provenance.Input> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** {@code options} holds the values of the {@link ReadOptions}. */
    public InputFiles(List<FormatReader> readers, Options options) {
        this.readers = readers.stream()
                .sorted(Comparator.comparingInt(FormatReader::priority)
                        .reversed()
                        .thenComparing(FormatReader::id))
                .toList();
        this.options = options;
    }

    public Reading matrix(Path path) {
        return told(path, read("matrix", path, source -> reader(source).readMatrix(source, options)));
    }

    private FormatReader reader(FileSource source) throws IOException {
        for (FormatReader reader : readers) {
            if (reader.recognizes(source)) {
                return reader;
            }
        }
        throw new InputException("No installed reader knows the format of " + source.name() + ".");
    }

    private Reading told(Path path, Reading reading) {
        notes.addAll(reading.notes());
        warnings.addAll(reading.warnings());
        warnings.addAll(new MatrixDoubts(reading.matrix(), path.toString()).warnings(options));
        return MatrixDoubts.withScaleOfName(reading, String.valueOf(path.getFileName()));
    }

    /** A matrix with its sheet: that of the file, if one is given, and what the matrix and its samples' names add. */
    public DescribedMatrix experiment(Path path, Optional<Path> sheetFile) {
        Function<List<String>, Optional<SampleSheet>> sheet =
                samples -> sheetFile.map(file -> sampleTable("sample-sheet", file, samples));
        Optional<String> by = options.find(ReadOptions.SUM_BY);
        if (by.isPresent()) {
            int place = files.size();
            Summing.Sums sums = read("matrix", path, source -> {
                FormatReader reader = reader(source);
                try (CellMatrix cells = reader instanceof CellFormat format
                        ? format.open(source, options)
                        : CellMatrix.of(reader.readMatrix(source, options))) {
                    return new Summing(cells, by.get(), source.name()).run(sheet);
                }
            });
            // The matrix was finished after its sheet, and is listed before it.
            files.add(place, files.remove(files.size() - 1));
            return DescribedMatrix.of(told(path, sums.reading()), sums.sheet());
        }
        Reading reading = told(path, read("matrix", path, source -> {
            Reading first = reader(source).readMatrix(source, options);
            return sheetFile.filter(file -> listsOtherColumns(file, first)).isPresent()
                    ? reader(source).readMatrix(source, options.with(ReadOptions.MEASURE, "all"))
                    : first;
        }));
        DescribedMatrix described =
                DescribedMatrix.of(reading, sheet.apply(reading.matrix().samples()));
        described
                .lanes()
                .ifPresent(column -> warnings.add("Some columns of " + path
                        + " are lanes of one library, which are no biological replicates. Add them up with --sum-by "
                        + Names.commandLine(List.of(column)) + "."));
        return described;
    }

    /** Whether the sheet lists columns by headings that the reading set aside or shortened. It then chooses among all columns. */
    private boolean listsOtherColumns(Path sheetFile, Reading reading) {
        Set<String> others = reading.roles().stream()
                .filter(column ->
                        column.role() != ColumnRole.Role.IDENTIFIER && column.role() != ColumnRole.Role.ANNOTATION)
                .map(ColumnRole::heading)
                .map(SampleNames::loose)
                .collect(Collectors.toCollection(HashSet::new));
        reading.matrix().samples().stream().map(SampleNames::loose).forEach(others::remove);
        // A pipe can be read only once.
        if (others.isEmpty() || options.isGiven(ReadOptions.MEASURE) || !Files.isRegularFile(sheetFile)) {
            return false;
        }
        return FileSource.read(sheetFile, options.find(ReadOptions.ENCODING), source -> {
            try (Rows rows = sampleRows(source, others)) {
                return rows.peek(others.size() + 20).stream()
                                .skip(1)
                                .filter(row -> row.cells().stream()
                                        .map(SampleNames::loose)
                                        .anyMatch(others::contains))
                                .count()
                        > 1;
            }
        });
    }

    /** A table with a row for each sample, in its own order, under the matrix's names for them. */
    public SampleSheet sampleTable(String role, Path path, List<String> samples) {
        var told = new ArrayList<String>();
        SampleSheet sheet = read(role, path, source -> {
            told.clear();
            for (FormatReader reader : readers) {
                Optional<SampleSheet> own =
                        reader.recognizes(source) ? reader.readSamples(source, samples, told::add) : Optional.empty();
                if (own.isPresent()) {
                    return SheetMatcher.match(TextTable.of(own.get()), source.name(), samples, told::add);
                }
            }
            Set<String> known = samples.stream()
                    .map(SampleNames::loose)
                    .filter(name -> !name.isEmpty())
                    .collect(Collectors.toSet());
            try (Rows rows = sampleRows(source, known)) {
                Predicate<String> isSample =
                        cell -> !SheetMatcher.isSampleHeading(cell) && known.contains(SampleNames.loose(cell));
                Optional<TextTable> turned = SheetTable.turned(rows, isSample);
                turned.ifPresent(any -> notes.add(source.name() + " has a column for each sample, and was turned."));
                TextTable table = turned.isPresent() ? turned.get() : SheetTable.read(rows, isSample);
                return SheetMatcher.match(table, source.name(), samples, told::add);
            }
        });
        warnings.addAll(told);
        return sheet;
    }

    /** In a workbook, which may also hold the matrix, the worksheet that lists the most samples down a column. */
    private static Rows sampleRows(Source source, Set<String> known) throws IOException {
        Options best = Options.defaults();
        long most = 0;
        for (String name : WorkbookRows.sheetNames(source)) {
            Options choice = Options.defaults().with(ReadOptions.SHEET, name);
            try (Rows rows = Rows.open(source, choice)) {
                long listed = rows.peek(known.size() + 20).stream()
                        .filter(row -> row.cells().stream()
                                .limit(20)
                                .anyMatch(cell -> known.contains(SampleNames.loose(cell))))
                        .count();
                best = listed > Math.max(1, most) ? choice : best;
                most = Math.max(most, listed);
            }
        }
        return Rows.open(source, best);
    }

    /** A table whose rows name genes; a GMT file gives one column with all its sets' members. */
    public TextTable geneTable(String role, Path path, Predicate<String> isGene) {
        return read(role, path, source -> {
            if (new GtfFormat().recognizes(source)) {
                return GtfFormat.read(source);
            }
            if (new GmtFormat().recognizes(source) || GmtFormat.listsGenes(source, isGene)) {
                return new TextTable(
                        List.of("gene"),
                        GmtFormat.read(source).stream()
                                .flatMap(set -> set.members().stream())
                                .distinct()
                                .map(List::of)
                                .toList());
            }
            // Names in a plain list may hold spaces.
            boolean list = source.firstLines().stream().anyMatch(line -> isGene.test(line.strip()));
            try (Rows rows = list ? Rows.open(source, Delimiter.TAB) : Rows.open(source, Options.defaults())) {
                return SheetTable.read(rows, isGene);
            }
        });
    }

    private <T> T read(String role, Path path, FileSource.Use<T> use) {
        return FileSource.read(path, options.find(ReadOptions.ENCODING), source -> {
            T content = use.apply(source);
            source.assumedEncoding()
                    .ifPresent(encoding -> warnings.add(path + " is not Unicode, and was read as " + encoding
                            + ". If names look wrong, name its encoding with --encoding."));
            files.add(new Provenance.Input(role, String.valueOf(path.getFileName()), source.sha256()));
            return content;
        });
    }

    public List<Provenance.Input> files() {
        return List.copyOf(files);
    }

    /** What was guessed. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
