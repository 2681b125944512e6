package org.genemix.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.output.Table;
import org.genemix.io.files.Guard;
import org.genemix.store.Tsv;

/** One table as a file, or as text for the clipboard. No cell is one that a spreadsheet would run. */
public final class TableFiles {
    private TableFiles() {}

    /** In the format that the file's name ends in. */
    public static void write(Table table, Path out, Guard guard, Consumer<String> warned) {
        String name = out.toString().toLowerCase(Locale.ROOT);
        if (!name.matches("(?s).*\\.(tsv|txt|xlsx)")) {
            throw new InputException("The file's name must end in .tsv, .xlsx or .txt.");
        }
        guard.write(out, file -> {
            if (name.endsWith(".xlsx")) {
                Spreadsheet.write(List.of(table), file, warned);
            } else if (name.endsWith(".txt")) {
                Files.writeString(file, names(table));
            } else {
                Tsv.write(file, table);
            }
        });
    }

    /** With a heading, and tabs between the cells. */
    public static String text(Table table) {
        return Stream.concat(
                        Stream.of(table.columns().stream()
                                .map(column -> Tsv.text(column.name()))
                                .toList()),
                        IntStream.range(0, table.rows()).mapToObj(row -> Tsv.cells(table, row)))
                .map(cells -> String.join("\t", cells) + "\n")
                .collect(Collectors.joining());
    }

    /** The first column, a line for each distinct cell, as gene set tools take a list. */
    public static String names(Table table) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> Tsv.cells(table, row).get(0) + "\n")
                .distinct()
                .collect(Collectors.joining());
    }
}
