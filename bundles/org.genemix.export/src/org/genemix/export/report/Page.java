package org.genemix.export.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.core.stored.EditedResult;
import org.genemix.figures.Palette;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.Decimals;
import org.genemix.result.Glossary;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.result.Warning;
import org.genemix.view.ExperimentAccount;

/** All that the report shows, in the form that report.js reads. */
record Page(
        String title,
        String headline,
        List<String> experiment,
        List<String> findings,
        List<String> warnings,
        String noun,
        List<Cluster> clusters,
        List<Section> sections,
        PageGenes genes,
        String methods,
        List<String> details,
        List<Section> ofTheFit,
        List<String> files,
        String options,
        List<Glossary.Entry> glossary) {
    /** Longer or wider tables are only named; they are for a spreadsheet or a script. */
    private static final int MOST_ROWS = 70;

    private static final int MOST_COLUMNS = 14;
    private static final int LONGEST_CELL = 160;
    private static final Set<String> FIGURES_OF_THE_FIT =
            Set.of("overlap", "criterion", "pca", "correlations", "library-sizes");

    private static final List<String> LEADING_TABLES = List.of(
            Result.OVERVIEW,
            Result.BY_TRAIT,
            Result.LEADING_SETS,
            Result.DATA_SETS,
            Result.BY_DATA_SET,
            Result.SCATTERED);

    record Cluster(String name, String colour, int genes, List<String> sets) {}

    record Column(String name, String meaning, boolean isNumber) {}

    /** A figure by its name, or else a table. */
    record Section(String title, String caption, String figure, List<Column> columns, List<List<String>> rows) {}

    static String title(Result result) {
        return "genemix"
                + result.provenance().inputs().stream()
                        .findFirst()
                        .map(input -> ": " + input.file())
                        .orElse("");
    }

    static String css(int colour) {
        return String.format(Locale.ROOT, "#%06x", Palette.colour(colour).getRGB() & 0xffffff);
    }

    static Page of(EditedResult edited, List<Figure> figures) {
        Result result = edited.result();
        List<String> findings = result.findings();
        Map<String, Integer> sizes = result.clusterSizes();
        Map<String, List<String>> sets = result.leadingSets();
        List<Integer> colours = List.copyOf(edited.colours().values());
        List<Cluster> clusters = IntStream.range(0, colours.size())
                .mapToObj(at -> {
                    String name = result.clusters().get(at);
                    return new Cluster(
                            result.family().titleOf(name),
                            css(colours.get(at)),
                            sizes.getOrDefault(name, 0),
                            sets.getOrDefault(name, List.of()));
                })
                .toList();
        List<Section> main = figures.stream()
                .filter(figure -> !FIGURES_OF_THE_FIT.contains(figure.name()))
                .map(Page::section)
                .toList();
        List<Section> sections = Stream.of(
                        main.stream().limit(1),
                        LEADING_TABLES.stream()
                                .flatMap(name -> result.table(name).stream())
                                .filter(table -> table.rows() > 0)
                                .map(table -> section(result, table)),
                        main.stream().skip(1))
                .flatMap(Function.identity())
                .toList();
        Map<Boolean, List<Table>> others = result.tables().stream()
                .filter(table -> !LEADING_TABLES.contains(table.name()) && table.rows() > 0)
                .collect(Collectors.partitioningBy(Page::isReadable));
        List<Section> ofTheFit = Stream.of(
                        Stream.of(section(result, steps(result.provenance().steps()))),
                        figures.stream()
                                .filter(figure -> FIGURES_OF_THE_FIT.contains(figure.name()))
                                .map(Page::section),
                        others.getOrDefault(true, List.of()).stream().map(table -> section(result, table)))
                .flatMap(Function.identity())
                .toList();
        return new Page(
                title(result),
                findings.stream().findFirst().orElse(result.family().title()),
                ExperimentAccount.of(edited.data()),
                findings.stream().skip(1).toList(),
                result.warnings().stream().map(Warning::withOptions).toList(),
                result.family().noun(),
                clusters,
                sections,
                PageGenes.of(edited),
                result.notes().paragraph(),
                result.notes().details(),
                ofTheFit,
                others.getOrDefault(false, List.of()).stream()
                        .map(table -> "tables/" + table.name() + ".tsv: " + table.title() + ". " + table.caption())
                        .toList(),
                result.provenance().options().entrySet().stream()
                        .map(option -> "--" + option.getKey() + " " + option.getValue())
                        .collect(Collectors.joining(" ")),
                Glossary.ENTRIES);
    }

    private static boolean isReadable(Table table) {
        return !table.isPerGene()
                && !Set.of(Result.SCORES, Result.TRAITS).contains(table.name())
                && !table.name().startsWith("enrichment")
                && table.columns().size() <= MOST_COLUMNS
                && table.columns().stream()
                        .limit(1)
                        .noneMatch(first -> first.name().equals("gene") && table.rows() > MOST_ROWS);
    }

    private static Table steps(List<Provenance.Step> steps) {
        return Table.of("steps", "How the data were prepared", steps.size())
                .texts("step", step -> steps.get(step).description())
                .numbers("genes removed", step -> steps.get(step).genesRemoved())
                .numbers("genes", step -> steps.get(step).genes())
                .numbers("samples", step -> steps.get(step).samples());
    }

    private static Section section(Figure figure) {
        return new Section(figure.title(), figure.caption(), figure.name(), List.of(), List.of());
    }

    /** The fold change that has no sign gives way to the one that has. */
    private static Section section(Result result, Table table) {
        boolean signed =
                table.columns().stream().anyMatch(column -> column.name().equals("log2Change"));
        List<Table.Column> columns = result.family().titled(table).columns().stream()
                .filter(column -> !signed || !column.name().equals("log2FoldChange"))
                .toList();
        return new Section(
                table.title(),
                (table.caption()
                                + (table.rows() > MOST_ROWS
                                        ? " These are the first " + MOST_ROWS + " rows of tables/" + table.name()
                                                + ".tsv."
                                        : ""))
                        .strip(),
                "",
                columns.stream()
                        .map(column -> new Column(
                                Glossary.heading(column.name()),
                                Glossary.meaning(column.name()),
                                column instanceof Table.NumberColumn))
                        .toList(),
                IntStream.range(0, Math.min(MOST_ROWS, table.rows()))
                        .mapToObj(row -> columns.stream()
                                .map(column -> {
                                    String text = Cells.shortened(column, row, LONGEST_CELL);
                                    return text.equals(Decimals.MISSING) ? "" : text;
                                })
                                .toList())
                        .toList());
    }
}
