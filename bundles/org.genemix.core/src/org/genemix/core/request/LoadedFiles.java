package org.genemix.core.request;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.search.SearchOptions;
import org.genemix.internal.text.Names;
import org.genemix.io.input.InputFiles;
import org.genemix.io.input.SheetProposal;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.result.TextTable;

/**
 * The files of an analysis, read.
 *
 * @param notes what was guessed
 * @param proposal a sheet guessed from the samples' names, where the user gave none; its columns are in the inputs
 */
public record LoadedFiles(Inputs inputs, List<String> notes, List<String> warnings, Optional<SampleSheet> proposal) {
    /** Inputs that come from no file, such as a simulation's. */
    public static LoadedFiles of(ExpressionMatrix matrix, SampleSheet sheet) {
        return new LoadedFiles(
                new Inputs(matrix, Map.of(), sheet, Map.of(), List.of()), List.of(), List.of(), Optional.empty());
    }

    /** Inputs as a result or a shard stored them. */
    public static LoadedFiles stored(Inputs inputs, Provenance provenance, List<String> warnings) {
        return new LoadedFiles(inputs, List.of(provenance.steps().get(0).description()), warnings, Optional.empty());
    }

    /** Reads the matrix, the sheet, and each file that one of the core's or these family options names. */
    public static LoadedFiles read(
            Catalog catalog, Path matrixFile, Options core, List<Option<?>> declared, Options family) {
        var files =
                new InputFiles(catalog.readers().stream().map(Installed::value).toList(), core);
        Reading reading = files.matrix(matrixFile);
        List<String> samples = reading.matrix().samples();
        SampleSheet own = reading.samples();
        Optional<SampleSheet> given =
                core.find(CoreOptions.SAMPLES).map(file -> files.sampleTable("sample-sheet", Path.of(file), samples));
        Optional<SampleSheet> proposal = given.isPresent() ? Optional.empty() : propose(own);
        SampleSheet sheet = given.map(first -> joined(first, own))
                .orElseGet(() -> proposal.map(guess -> joined(own, guess)).orElse(own));
        var tables = new LinkedHashMap<String, TextTable>();
        for (Option<?> option : declared) {
            if (option.kind() == Option.Kind.SAMPLE_TABLE) {
                family.text(option)
                        .ifPresent(file -> tables.put(
                                option.name(), TextTable.of(files.sampleTable(option.name(), Path.of(file), samples))));
            }
        }
        readGeneTables(files, reading.matrix(), core, tables);
        return new LoadedFiles(
                new Inputs(reading.matrix(), reading.geneAnnotations(), sheet, tables, files.files()),
                files.notes(),
                files.warnings(),
                proposal);
    }

    /** The guessed columns that the file does not have itself. */
    private static Optional<SampleSheet> propose(SampleSheet own) {
        List<String> labels = own.columns().contains("title") ? own.text("title") : own.samples();
        return SheetProposal.of(own.samples(), labels)
                .filter(guess -> Collections.disjoint(guess.columns(), own.columns()));
    }

    /** The first sheet, with the columns that only the second has. The second has a row for every sample. */
    private static SampleSheet joined(SampleSheet first, SampleSheet second) {
        SampleSheet aligned = second.select(
                first.samples().stream().mapToInt(second.samples()::indexOf).toArray());
        SampleSheet sheet = first;
        for (String column : aligned.columns()) {
            sheet = first.columns().contains(column) ? sheet : sheet.with(column, aligned.text(column));
        }
        return sheet;
    }

    private static void readGeneTables(
            InputFiles files, ExpressionMatrix matrix, Options core, Map<String, TextTable> tables) {
        if (Stream.of(DataOptions.ANNOTATION, DataOptions.GENES, SearchOptions.START)
                .noneMatch(core::isGiven)) {
            return;
        }
        var genes = new GeneTables(matrix.genes());
        core.find(DataOptions.ANNOTATION)
                .ifPresent(file -> tables.put(
                        DataOptions.ANNOTATION.name(),
                        genes.annotation(
                                files.geneTable(DataOptions.ANNOTATION.name(), Path.of(file), genes::knows), file)));
        core.find(DataOptions.GENES)
                .ifPresent(file -> tables.put(
                        DataOptions.GENES.name(),
                        genes.list(files.geneTable(DataOptions.GENES.name(), Path.of(file), genes::knows), file)));
        core.find(SearchOptions.START)
                .ifPresent(file -> tables.put(
                        SearchOptions.START.name(),
                        genes.partition(
                                files.geneTable(SearchOptions.START.name(), Path.of(file), genes::knows), file)));
    }

    /** A warning for each of these columns that was only guessed. */
    public List<String> guessesAmong(Collection<String> columns) {
        return proposal.stream()
                .flatMap(guess -> guess.columns().stream()
                        .filter(columns::contains)
                        .map(column ->
                                "There is no sample sheet, so '" + column + "' was guessed from the samples' names: "
                                        + Names.list(guess.text(column).stream()
                                                .distinct()
                                                .toList()) + ". Check it with 'genemix inspect'."))
                .toList();
    }
}
