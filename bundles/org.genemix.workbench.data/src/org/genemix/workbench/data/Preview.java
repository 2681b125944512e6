package org.genemix.workbench.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.LoadedFiles;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.genemix.io.text.WorkbookRows;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.session.DataFiles;

/**
 * What the wizard's settings make of the files.
 *
 * @param table the matrix as read, or the file's first rows where it could not be
 * @param problem empty if all was read
 */
record Preview(DataFiles files, Optional<LoadedFiles> loaded, Table table, List<String> worksheets, String problem) {
    private static final int RAW_ROWS = 40;

    static Preview of(Catalog catalog, DataFiles files) {
        List<String> worksheets = peek(files, WorkbookRows::sheetNames, List.of());
        try {
            LoadedFiles loaded = files.read(catalog);
            if (loaded.found().lanes().isPresent()) {
                return of(
                        catalog,
                        files.with(ReadOptions.SUM_BY, loaded.found().lanes().get()));
            }
            return new Preview(
                    files.withLikelyDesign(catalog, loaded),
                    Optional.of(loaded),
                    Tables.of(loaded.inputs().matrix()),
                    worksheets,
                    "");
        } catch (InputException fault) {
            List<Row> rows = peek(
                    files,
                    source -> {
                        try (Rows all = Rows.open(source, files.entries().options())) {
                            return List.copyOf(all.peek(RAW_ROWS));
                        }
                    },
                    List.of());
            return new Preview(files, Optional.empty(), Tables.of(rows), worksheets, Dialogs.describe(fault));
        }
    }

    /** A look that only helps; where it fails, reading says why. */
    private static <T> T peek(DataFiles files, FileSource.Use<T> look, T otherwise) {
        try {
            return FileSource.read(files.matrix(), Optional.empty(), look);
        } catch (InputException unreadable) {
            return otherwise;
        }
    }

    /** What was read and guessed, a line for each. */
    String account() {
        return loaded.map(read -> Stream.concat(
                                read.notes().stream(), read.warnings().stream().map(warning -> "Warning: " + warning))
                        .collect(Collectors.joining("\n")))
                .orElse(problem);
    }
}
