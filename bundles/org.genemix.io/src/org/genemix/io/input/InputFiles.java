package org.genemix.io.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.table.SheetTable;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Rows;
import org.genemix.io.text.WorkbookRows;
import org.genemix.result.Provenance;
import org.genemix.result.TextTable;

/** Reads the files of one analysis, and gathers their hashes and all that the user should be told. */
public final class InputFiles {
    private static final Pattern SPREADSHEET_DATE = Pattern.compile(
            "(?i)\\d{1,2}[-./ ](jan|feb|mar|mär|mrz|apr|may|jun|jul|aug|sep|oct|okt|nov|dec|dez)\\p{L}*([-./ ]\\d{2,4})?"
                    + "|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\\d\\d|\\d{4}-\\d\\d-\\d\\d( 00:00:00)?|\\d{1,2}[/.]\\d{1,2}[/.]\\d{4}|\\d\\.\\d\\dE\\+\\d\\d");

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
        Reading reading = read("matrix", path, source -> {
            for (FormatReader reader : readers) {
                if (reader.recognizes(source)) {
                    return reader.readMatrix(source, options);
                }
            }
            throw new InputException("No installed reader knows the format of " + path + ".");
        });
        notes.addAll(reading.notes());
        warnings.addAll(reading.warnings());
        List<String> dates = reading.matrix().genes().stream()
                .filter(gene -> gene.length() < 20
                        && gene.chars().anyMatch(symbol -> "-./ ".indexOf(symbol) >= 0)
                        && SPREADSHEET_DATE.matcher(gene).matches())
                .toList();
        if (!dates.isEmpty()) {
            warnings.add(Names.count(dates.size(), "identifier") + " in " + path
                    + " look like dates or numbers that a spreadsheet made of symbols such as SEPT2: "
                    + Names.list(dates) + ". They were kept as they are; export the symbols again as text.");
        }
        return reading;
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
                TextTable table = SheetTable.read(
                        rows, cell -> !SheetMatcher.isSampleHeading(cell) && known.contains(SampleNames.loose(cell)));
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
            if (new GmtFormat().recognizes(source)) {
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
