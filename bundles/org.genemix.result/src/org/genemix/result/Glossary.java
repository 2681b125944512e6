package org.genemix.result;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The product's words. The report, the window and the manual all take them from here. */
public final class Glossary {
    /** A word, with its column in the result's files where that has another name. */
    public record Entry(String word, String column, String meaning) {}

    public static final List<Entry> ENTRIES = read();

    private Glossary() {}

    private static List<Entry> read() {
        try (InputStream text = Objects.requireNonNull(Glossary.class.getResourceAsStream("glossary.tsv"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("\t", -1))
                    .map(cells -> new Entry(cells[0], cells[1], cells[2]))
                    .toList();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** What a reader sees above a column of this name. */
    public static String heading(String column) {
        return ENTRIES.stream()
                .filter(entry -> entry.column().equals(column) && !column.isEmpty())
                .findFirst()
                .map(Entry::word)
                .orElse(column);
    }

    /** The empty string if it needs no explanation. */
    public static String meaning(String column) {
        return ENTRIES.stream()
                .filter(entry -> entry.word().equals(heading(column)))
                .findFirst()
                .map(Entry::meaning)
                .orElse("");
    }
}
