package org.genemix.io.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
import org.genemix.io.table.MatrixTable;
import org.genemix.io.table.SheetTable;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Rows;
import org.genemix.io.text.TemporaryCopy;
import org.genemix.io.text.WorkbookRows;
import org.genemix.result.Provenance;
import org.genemix.result.TextTable;

/** Reads the files of one analysis, and gathers their hashes and all that the user should be told. */
public final class InputFiles {

    private final List<FormatReader> readers;
    private final Options options;
    private final List<Provenance.Input> files = new ArrayList<>();
    /** Of pipes, which can be read only once. */
    private final Map<Path, Path> copies = new HashMap<>();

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
        try (var pipe = sheetFile.map(TemporaryCopy::ofPipe).orElse(null)) {
            if (pipe != null) {
                copies.put(sheetFile.orElseThrow(), pipe.path());
            }
            return described(path, sheetFile);
        } catch (IOException undeletable) {
            throw new UncheckedIOException(undeletable);
        }
    }

    /** The same experiment with its lanes added up, as {@code --sum-by} gives it. The files may be pipes, so they are not read again. */
    public static DescribedMatrix withLanesSummed(DescribedMatrix lanes, String file) {
        try {
            Summing.Sums sums = new Summing(
                            CellMatrix.of(lanes.reading()), lanes.lanes().orElseThrow(), file)
                    .run(samples -> lanes.given());
            return DescribedMatrix.of(sums.reading(), sums.sheet());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    public static String lanesWarning(Path path, String column) {
        return "Some columns of " + path
                + " are lanes of one library, which are no biological replicates. Add them up with --sum-by "
                + Names.commandLine(List.of(column)) + ".";
    }

    private DescribedMatrix described(Path path, Optional<Path> sheetFile) {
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
            List<String> listed =
                    sheetFile.map(file -> listedColumns(file, first)).orElse(List.of());
            return listed.isEmpty()
                    ? first
                    : reader(source)
                            .readMatrix(
                                    source,
                                    options.with(ReadOptions.MEASURE, "all")
                                            .with(MatrixTable.ONLY_SAMPLES, String.join("\n", listed)));
        }));
        DescribedMatrix described =
                DescribedMatrix.of(reading, sheet.apply(reading.matrix().samples()));
        described.lanes().ifPresent(column -> warnings.add(lanesWarning(path, column)));
        return described;
    }

    /** The headings that the sheet lists, if among them are some that the reading set aside or shortened. It then chooses among all columns. */
    private List<String> listedColumns(Path sheetFile, Reading reading) {
        List<String> headings = reading.roles().stream()
                .filter(column ->
                        column.role() != ColumnRole.Role.IDENTIFIER && column.role() != ColumnRole.Role.ANNOTATION)
                .map(ColumnRole::heading)
                .toList();
        Set<String> others = headings.stream().map(SampleNames::loose).collect(Collectors.toCollection(HashSet::new));
        reading.matrix().samples().stream().map(SampleNames::loose).forEach(others::remove);
        if (others.isEmpty() || options.isGiven(ReadOptions.MEASURE)) {
            return List.of();
        }
        Set<String> cells = FileSource.read(
                copies.getOrDefault(sheetFile, sheetFile), sheetFile, options.find(ReadOptions.ENCODING), source -> {
                    try (Rows rows = sampleRows(source, others)) {
                        List<Set<String>> lines = rows.peek(Limits.SAMPLES).stream()
                                .skip(1)
                                .map(row -> row.cells().stream()
                                        .map(SampleNames::loose)
                                        .collect(Collectors.toSet()))
                                .toList();
                        return lines.stream()
                                                .filter(line -> !Collections.disjoint(line, others))
                                                .count()
                                        > 1
                                ? lines.stream().flatMap(Set::stream).collect(Collectors.toSet())
                                : Set.<String>of();
                    }
                });
        return headings.stream()
                .filter(heading -> cells.contains(SampleNames.loose(heading)))
                .toList();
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

    /** Any other file of the analysis. */
    public <T> T read(String role, Path path, FileSource.Use<T> use) {
        return FileSource.read(copies.getOrDefault(path, path), path, options.find(ReadOptions.ENCODING), source -> {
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
