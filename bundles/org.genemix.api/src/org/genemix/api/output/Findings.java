package org.genemix.api.output;

import java.util.List;
import java.util.stream.Stream;

/** What a family has to say and show about one fit. */
public final class Findings {
    private final List<String> sentences;
    private final List<String> details;
    private final List<String> warnings;
    private final List<Table> tables;
    private final List<Figure> figures;

    private Findings(
            List<String> sentences,
            List<String> details,
            List<String> warnings,
            List<Table> tables,
            List<Figure> figures) {
        this.sentences = sentences;
        this.details = details;
        this.warnings = warnings;
        this.tables = tables;
        this.figures = figures;
    }

    public static Findings none() {
        return new Findings(List.of(), List.of(), List.of(), List.of(), List.of());
    }

    /** A copy with a sentence added to those that open the summary and the report. */
    public Findings withSentence(String sentence) {
        return new Findings(append(sentences, sentence), details, warnings, tables, figures);
    }

    /**
     * A copy with a sentence for the statistician, which is shown under "Details".
     *
     * @since 1.2
     */
    public Findings withDetail(String sentence) {
        return new Findings(sentences, append(details, sentence), warnings, tables, figures);
    }

    public Findings withWarning(String warning) {
        return new Findings(sentences, details, append(warnings, warning), tables, figures);
    }

    /**
     * A copy with a table added. For a fit without posteriors, the summary on a terminal shows the first table. A
     * per-gene table whose name begins with {@code predicted-}, with a column for each group or sample, gives the
     * fitted profile that the workbench draws for a gene.
     */
    public Findings with(Table table) {
        if (tables.stream().anyMatch(known -> known.name().equals(table.name()))) {
            throw new IllegalArgumentException("there is a table named '" + table.name() + "' already");
        }
        return new Findings(sentences, details, warnings, append(tables, table), figures);
    }

    /** A copy with a figure added. One named {@code criterion}, {@code profiles} or {@code heatmap} replaces the core's. */
    public Findings with(Figure figure) {
        return new Findings(sentences, details, warnings, tables, append(figures, figure));
    }

    public List<String> sentences() {
        return sentences;
    }

    /**
     * What is said under the summary, for those who want the statistics.
     *
     * @since 1.2
     */
    public List<String> details() {
        return details;
    }

    public List<String> warnings() {
        return warnings;
    }

    public List<Table> tables() {
        return tables;
    }

    public List<Figure> figures() {
        return figures;
    }

    private static <T> List<T> append(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
