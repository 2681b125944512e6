package org.genemix.workbench.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.internal.text.Decimals;
import org.genemix.io.files.Folders;
import org.genemix.io.names.NameColumns;
import org.genemix.result.Inputs;
import org.genemix.result.Result;
import org.genemix.store.Tsv;
import org.genemix.workbench.kit.Entries;

/** The data and options of a result, as the window's forms hold them. */
record StoredSettings(DataFiles files, LoadedFiles loaded, String model, Entries core, Entries family) {
    /** The data are copied, since the result may be closed or moved while they are open. */
    static StoredSettings of(Catalog catalog, OpenResult openResult, Workspace workspace) {
        Result result = openResult.stored().result();
        Path folder = workspace.restored(openResult.name());
        write(openResult, folder);
        Optional<Request> request = Optional.of(openResult.stored())
                .filter(stored -> catalog.hasModel(result.family().id()))
                .map(stored -> stored.request(catalog));
        Options core = request.map(Request::core).orElseGet(() -> CoreOptions.recorded(result.provenance()));
        Entries design = entries(core, DataOptions.design(), folder);
        var files = new DataFiles(
                        folder.resolve("expression.tsv"), design.plus(entries(core, DataOptions.settings(), folder)))
                .with(
                        CoreOptions.SAMPLES,
                        openResult.stored().inputs().sheet().columns().isEmpty()
                                ? ""
                                : folder.resolve("samples.tsv").toString());
        return new StoredSettings(
                files,
                files.read(catalog),
                result.family().id(),
                search(core, result, folder),
                request.map(own -> entries(own.family(), own.model().value().options(), folder))
                        .orElse(Entries.none()));
    }

    /** A candidate that was picked by eye is no setting of the next fit; its number of clusters is. */
    private static Entries search(Options core, Result result, Path folder) {
        Entries entries = entries(core, SearchOptions.all(), folder);
        return core.isGiven(SearchOptions.CANDIDATE)
                ? entries.with(SearchOptions.CANDIDATE, "")
                        .with(
                                SearchOptions.CLUSTERS,
                                Integer.toString(result.chosen().clusters()))
                : entries;
    }

    /** With the annotations back beside the values, where a reader finds them. */
    private static void write(OpenResult openResult, Path folder) {
        Inputs inputs = openResult.stored().inputs();
        try {
            Folders.copy(openResult.folder().resolve("data"), folder);
            if (!inputs.geneAnnotations().isEmpty()) {
                Table table = Table.perGene("expression", "", inputs.matrix())
                        .with(inputs.geneAnnotations().entrySet().stream()
                                .filter(column -> NameColumns.namesSymbols(column.getKey()))
                                .map(column -> new Table.TextColumn(column.getKey(), column.getValue()::get))
                                .toList())
                        .numbers(inputs.matrix().samples(), inputs.matrix()::row);
                Tsv.write(
                        folder.resolve("expression.tsv"),
                        table.columns().stream().map(Table.Column::name).toList(),
                        table.rows(),
                        row -> Tsv.cells(table, row, Decimals::exact));
            }
        } catch (IOException fault) {
            throw Folders.unwritable(folder, fault);
        }
    }

    /** An option that was not given is entered as empty, so that it also replaces what a family would suggest. */
    private static Entries entries(Options values, List<Option<?>> options, Path folder) {
        Entries entries = Entries.none();
        for (Option<?> option : options) {
            boolean file = option.kind() == Option.Kind.FILE || option.kind() == Option.Kind.SAMPLE_TABLE;
            entries = entries.with(
                    option,
                    !values.isGiven(option)
                            ? ""
                            : file
                                    ? folder.resolve("options")
                                            .resolve(option.name() + ".tsv")
                                            .toString()
                                    : values.text(option).orElse("").replace(DataOptions.REPEAT_SEPARATOR, "; "));
        }
        return entries;
    }
}
