package org.genemix.io.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genemix.api.InputException;

/** What separates cells, in the order of preference when the text fits more than one. */
public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    /** Any run of spaces and tabs. */
    SPACE(' ');

    /** How much better a later delimiter must fit to be taken. */
    private static final double PREFERENCE = 0.1;

    private static final int CELLS_JUDGED = 50;
    private static final Pattern NUMBER = Pattern.compile(
            "[-+−]?[\\d.,]*\\d[.,]?([eE][-+]?\\d+)?|[-+−]?\\d{1,3}([\\h'’]\\d{3}){1,5}([.,]\\d+)?|NA|NaN|");

    private final char symbol;

    Delimiter(char symbol) {
        this.symbol = symbol;
    }

    static Delimiter named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    public char symbol() {
        return symbol;
    }

    /** The rows of a text that begins with these lines. */
    Rows rows(Reader text, String name, List<String> firstLines) {
        boolean spacedQuotes = firstLines.stream()
                .anyMatch(
                        line -> line.contains(symbol + " \"") || line.contains("\" " + symbol) || line.endsWith("\" "));
        return this == SPACE ? new SpacedRows(text, name) : new DelimitedRows(text, name, this, spacedQuotes, true);
    }

    /** The delimiter that cuts these lines into rows of one length, and into numbers. */
    static Delimiter guess(List<String> lines) {
        List<String> table =
                lines.stream().filter(line -> !line.startsWith("#")).toList();
        Delimiter best = TAB;
        double bestFit = 0;
        for (Delimiter candidate : values()) {
            double fit = candidate.fit(table);
            if (fit > bestFit + (bestFit > 0 ? PREFERENCE : 0)) {
                best = candidate;
                bestFit = fit;
            }
        }
        return best;
    }

    private double fit(List<String> lines) {
        if (this == SPACE
                && areEvenlyTabbed(
                        lines.stream().dropWhile(line -> !TAB.isIn(line)).toList())) {
            return 0;
        }
        // Beside semicolons, commas that some line lacks are decimal marks, though the pieces look like numbers.
        if (this == COMMA && SEMICOLON.cutsEvenly(lines) && !lines.stream().allMatch(COMMA::isIn)) {
            return 0;
        }
        List<Row> rows = split(lines);
        Map<Integer, Long> lengths = rows.stream()
                .filter(row -> row.cells().size() > 1)
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
        if (lengths.isEmpty()) {
            return 0;
        }
        double evenness = Collections.max(lengths.values()) / (double) rows.size();
        double present = lengths.values().stream().mapToLong(Long::longValue).sum() / (double) rows.size();
        List<String> cells = rows.stream()
                .flatMap(row -> row.cells(1, Math.min(CELLS_JUDGED, row.cells().size())).stream())
                .toList();
        double numbers = cells.stream()
                        .filter(cell ->
                                cell.length() < 40 && NUMBER.matcher(cell).matches())
                        .count()
                / (double) cells.size();
        // Cells that end in another delimiter show that these spaces only follow it.
        boolean leavesOne = this == SPACE
                && rows.stream()
                                .filter(row -> row.cells().stream().anyMatch(cell -> cell.matches("(?s).*[,;|]")))
                                .count()
                        > rows.size() / 2;
        return (evenness + present) / 2 + (leavesOne ? 0 : numbers);
    }

    private boolean cutsEvenly(List<String> lines) {
        return lines.stream().allMatch(this::isIn)
                && split(lines).stream()
                                .map(row -> row.cells().size())
                                .distinct()
                                .count()
                        == 1;
    }

    private boolean isIn(String text) {
        return text.indexOf(symbol) >= 0;
    }

    /** Whether tabs cut these lines evenly, apart from a header. Then spaces are just part of the cells. */
    private static boolean areEvenlyTabbed(List<String> lines) {
        return lines.size() > 1
                && lines.stream().allMatch(TAB::isIn)
                && TAB.split(lines).stream()
                                .skip(1)
                                .map(row -> row.cells().size())
                                .distinct()
                                .count()
                        <= 1;
    }

    private List<Row> split(List<String> lines) {
        try (Rows rows = rows(new StringReader(String.join("\n", lines)), "", lines)) {
            return rows.peek(lines.size());
        } catch (IOException | InputException unfit) {
            return List.of();
        }
    }
}
