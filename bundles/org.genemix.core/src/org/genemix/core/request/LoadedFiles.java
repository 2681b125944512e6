package org.genemix.core.request;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.ValueKind;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.Names;
import org.genemix.io.input.DescribedMatrix;
import org.genemix.io.input.InputFiles;
import org.genemix.io.names.Annotation;
import org.genemix.io.names.GeneTables;
import org.genemix.io.names.NameColumns;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.result.TextTable;

/**
 * The files of an analysis, read.
 *
 * @param notes what was guessed
 * @param proposal a sheet guessed from the samples' names, where the user gave none; its columns are in the inputs
 */
public record LoadedFiles(
        Inputs inputs, List<String> notes, List<String> warnings, Optional<SampleSheet> proposal, Observed found) {
    /**
     * What the reader found beside the values.
     *
     * @param scale what the format says that the values are
     * @param lanes the column by which to sum, if some samples are lanes of one library
     * @param summed the files with those added up */
    public record Observed(
            List<ColumnRole> roles,
            Optional<ValueScale> scale,
            Optional<String> lanes,
            Optional<Supplier<LoadedFiles>> summed) {
        static final Observed NONE = new Observed(List.of(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** Inputs that come from no file, such as a simulation's. */
    public static LoadedFiles of(ExpressionMatrix matrix, SampleSheet sheet) {
        return new LoadedFiles(
                new Inputs(matrix, Map.of(), sheet, Map.of(), List.of()),
                List.of(),
                List.of(),
                Optional.empty(),
                Observed.NONE);
    }

    /** Inputs that were made of others, as this says. */
    public static LoadedFiles of(Inputs inputs, String account) {
        return new LoadedFiles(inputs, List.of(account), List.of(), Optional.empty(), Observed.NONE);
    }

    /** Inputs as a result or a shard stored them. */
    public static LoadedFiles stored(Inputs inputs, Provenance provenance, List<String> warnings) {
        return new LoadedFiles(
                inputs, List.of(provenance.steps().get(0).description()), warnings, Optional.empty(), Observed.NONE);
    }

    /** Reads the matrix, the sheet, and each file that one of the core's or these family options names. */
    public static LoadedFiles read(
            Catalog catalog, Path matrixFile, Options core, List<Option<?>> declared, Options family) {
        var files =
                new InputFiles(catalog.readers().stream().map(Installed::value).toList(), core);
        DescribedMatrix described =
                files.experiment(matrixFile, core.find(CoreOptions.SAMPLES).map(Path::of));
        Reading reading = described.reading();
        List<String> samples = reading.matrix().samples();
        var tables = new LinkedHashMap<String, TextTable>();
        for (Option<?> option : declared) {
            if (option.kind() == Option.Kind.SAMPLE_TABLE) {
                family.text(option)
                        .ifPresent(file -> tables.put(
                                option.name(), TextTable.of(files.sampleTable(option.name(), Path.of(file), samples))));
            }
        }
        readGeneTables(files, reading, core, tables);
        Optional<String> lanes = core.isGiven(ReadOptions.SUM_BY) ? Optional.empty() : described.lanes();
        return of(described, tables, files, files.warnings(), lanes, lanes.map(column -> () -> {
            DescribedMatrix sums = InputFiles.withLanesSummed(described, matrixFile.toString());
            return of(
                    sums,
                    tables,
                    files,
                    Stream.concat(
                                    files.warnings().stream()
                                            .filter(warning ->
                                                    !warning.equals(InputFiles.lanesWarning(matrixFile, column))),
                                    sums.reading().warnings().stream())
                            .distinct()
                            .toList(),
                    Optional.empty(),
                    Optional.empty());
        }));
    }

    private static LoadedFiles of(
            DescribedMatrix described,
            Map<String, TextTable> tables,
            InputFiles files,
            List<String> warnings,
            Optional<String> lanes,
            Optional<Supplier<LoadedFiles>> summed) {
        Reading reading = described.reading();
        return new LoadedFiles(
                new Inputs(
                        reading.matrix(),
                        reading.geneAnnotations(),
                        described.sheet(),
                        tables,
                        files.files(),
                        List.of(),
                        reading.readsPerBase().filter(any -> tables.containsKey(DataOptions.ANNOTATION.name()))),
                Stream.concat(files.notes().stream(), reading.notes().stream())
                        .distinct()
                        .toList(),
                warnings,
                described.proposal(),
                new Observed(reading.roles(), reading.scale(), lanes, summed));
    }

    /** As under {@link #summingLanes}. */
    public LoadedFiles withLanesSummed() {
        return found.summed().map(Supplier::get).orElse(this);
    }

    /** The same files under another sheet, of which nothing is guessed. */
    public LoadedFiles withSheet(SampleSheet sheet) {
        return new LoadedFiles(inputs.withSheet(sheet), notes, warnings, Optional.empty(), found);
    }

    /** The options with what the format says that the values are, where they look otherwise and the user has not said. */
    public Options inform(Options core) {
        return found.scale()
                .filter(known -> !core.isGiven(DataOptions.VALUES)
                        && ValueKind.of(inputs.matrix(), core).scale() != known)
                .map(known -> core.with(DataOptions.VALUES, ValueKind.word(known)))
                .orElse(core);
    }

    /** The options with those that add up lanes, if there are any. */
    public Options summingLanes(Options core) {
        return found.lanes()
                .map(column -> core.with(ReadOptions.SUM_BY, column))
                .orElse(core);
    }

    /** The columns that have one role for one reason: the role, their headings and the reason. */
    public List<List<String>> roles() {
        return found.roles().stream()
                .collect(Collectors.groupingBy(
                        column -> List.of(column.role().word(), column.reason()),
                        LinkedHashMap::new,
                        Collectors.mapping(ColumnRole::heading, Collectors.toList())))
                .entrySet()
                .stream()
                .map(same -> List.of(
                        same.getKey().get(0),
                        Names.list(same.getValue()),
                        same.getKey().get(1)))
                .toList();
    }

    /** What was guessed, with the columns that are no samples, for the record. */
    public String account() {
        String text = Stream.concat(
                        notes.stream(),
                        roles().stream()
                                .filter(role -> !role.get(0).matches("sample|identifier"))
                                .map(role -> "Not read as samples (" + role.get(0) + "): " + role.get(1) + "."))
                .collect(Collectors.joining(" "));
        return text.isEmpty() ? "Read the matrix." : text;
    }

    /** Once there is an annotation, the other files may name genes as it does. */
    private static void readGeneTables(InputFiles files, Reading reading, Options core, Map<String, TextTable> tables) {
        if (Stream.of(DataOptions.ANNOTATION, DataOptions.GENES, DataOptions.NORMALIZE_BY, SearchOptions.START)
                .noneMatch(core::isGiven)) {
            return;
        }
        var own = new GeneTables(
                new GeneMatcher(NameColumns.ofMatrix(reading.matrix().genes(), reading.geneAnnotations())));
        Optional<Annotation> annotation = core.find(DataOptions.ANNOTATION)
                .map(file -> files.read(DataOptions.ANNOTATION.name(), Path.of(file), own::annotation));
        annotation.ifPresent(found -> tables.put(DataOptions.ANNOTATION.name(), found.table()));
        GeneTables genes = annotation
                .map(found -> new GeneTables(new GeneMatcher(found.names())))
                .orElse(own);
        for (Option<String> list : List.of(DataOptions.GENES, DataOptions.NORMALIZE_BY)) {
            core.find(list)
                    .filter(text -> list.kind() == Option.Kind.FILE || new File(text).isFile())
                    .ifPresent(file -> tables.put(list.name(), files.read(list.name(), Path.of(file), genes::list)));
        }
        core.find(SearchOptions.START)
                .ifPresent(file -> tables.put(
                        SearchOptions.START.name(),
                        files.read(SearchOptions.START.name(), Path.of(file), genes::partition)));
    }

    /** A warning for each of these columns that was only guessed. */
    public List<String> guessesAmong(Collection<String> columns) {
        return proposal.stream()
                .flatMap(guess -> guess.columns().stream()
                        .filter(columns::contains)
                        .map(column -> "No sample sheet has the column '" + column
                                + "', so it was guessed from the samples' names: "
                                + Names.list(
                                        guess.text(column).stream().distinct().toList())
                                + ". Check it with 'genemix inspect'."))
                .toList();
    }
}
