package org.genemix.figures;

import com.google.gson.Gson;
import java.awt.AWTError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.ClusterLabels;
import org.genemix.result.Provenance;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;

/** Writes {@code report.html}, one file that needs no network, and each figure as SVG beside it. */
public final class Report {
    public static final String FILE = "report.html";

    /** Longer or wider tables are only named; they are for a spreadsheet or a script. */
    private static final int MOST_ROWS = 70;

    private static final int MOST_COLUMNS = 14;
    private static final int MOST_NAMED = 20;
    private static final int MOST_UNSCROLLED = 25;
    private static final int LONGEST_CELL = 120;

    /** Beyond this the searchable table would make the page too heavy. */
    private static final int MOST_GENES = 100_000;

    /** So many sentences of the summary stand between its first and the first figure. */
    private static final int LEADING_SENTENCES = 2;

    /** Figures that are about the fit and not the biology, and so come last. */
    private static final Set<String> OF_THE_FIT = Set.of("overlap", "criterion");

    private static final Set<String> CLUSTER_COLUMNS = Set.of("cluster", "overlapsWith");

    private static final List<String> LEADING_TABLES =
            List.of(Result.OVERVIEW, Result.BY_TRAIT, Result.LEADING_SETS, Result.DATA_SETS, Result.BY_DATA_SET, Result.SHEET_COLUMNS, Result.CLUSTER_TERMS, Result.SCATTERED);

    private final Result result;
    private final StringBuilder page = new StringBuilder();

    private Report(Result result) {
        this.result = result;
    }

    /** Why figures cannot be drawn on this system, if they cannot. A bare server may have no fonts. */
    public static Optional<String> obstacle() {
        try {
            Text.width("x", Palette.TICKS);
            return Optional.empty();
        } catch (RuntimeException | LinkageError | InternalError | AWTError fault) {
            return Optional.of(
                    "Figures and the report were left out, since Java finds no fonts on this system. On Debian or Ubuntu: apt-get install fontconfig fonts-dejavu-core libharfbuzz0b.");
        }
    }

    public static void write(Result result, Path folder) throws IOException {
        Files.writeString(
                folder.resolve(FILE), new Report(ClusterLabels.applied(result)).html(writeFigures(result, folder)));
    }

    /** Writes only the figures, and returns them. */
    public static Map<String, String> writeFigures(Result result, Path folder) throws IOException {
        var drawings = new HashMap<String, String>();
        for (Figure figure : result.figures()) {
            String drawing = Svg.of(new ClusterLabels(result).of(figure));
            drawings.put(figure.name(), drawing);
            Files.writeString(
                    Files.createDirectories(folder.resolve("figures")).resolve(figure.name() + ".svg"), drawing);
        }
        return drawings;
    }

    private String html(Map<String, String> drawings) throws IOException {
        String source = result.provenance().inputs().stream()
                .findFirst()
                .map(input -> ": " + input.file())
                .orElse("");
        page.append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        element("title", "genemix " + result.family().id() + source);
        page.append("<style>\n").append(resource("report.css")).append("</style>\n</head>\n<body>\n");
        page.append("<p class=\"kicker\">")
                .append(Text.html("genemix " + result.family().id() + source))
                .append("</p>\n");
        element(
                "h1",
                result.summary().stream().findFirst().orElse(result.family().title()));
        element(
                "p",
                String.join(
                        " ",
                        result.summary().stream()
                                .skip(1)
                                .limit(LEADING_SENTENCES)
                                .toList()));
        result.notes().additions().forEach(note -> element("p", note.finding()));
        clusters();
        page.append("<nav><a href=\"#find\">Genes</a>")
                .append(
                        result.warnings().isEmpty()
                                ? ""
                                : "<a class=\"caution\" href=\"#warnings\">"
                                        + Names.count(result.warnings().size(), "warning") + "</a>")
                .append("<a href=\"#methods\">Methods</a></nav>\n");
        Predicate<String> leads = name -> result.figures().get(0).name().equals("profiles")
                ? name.startsWith("profiles")
                : name.equals(result.figures().get(0).name());
        figures(drawings, leads);
        LEADING_TABLES.stream()
                .flatMap(name -> result.table(name).stream())
                .filter(table -> table.rows() > 0)
                .forEach(this::titled);
        element(
                "p",
                String.join(
                        " ",
                        result.summary().stream().skip(1 + LEADING_SENTENCES).toList()));
        figures(drawings, name -> !leads.test(name) && !OF_THE_FIT.contains(name));
        genes();
        tables();
        figures(drawings, leads.negate().and(OF_THE_FIT::contains));
        if (!result.warnings().isEmpty()) {
            page.append("<h2 id=\"warnings\">Warnings</h2>\n<ul class=\"warnings\">\n");
            result.warnings().forEach(warning -> element("li", warning.withOptions()));
            page.append("</ul>\n");
        }
        methods();
        return page.append("</body>\n</html>\n").toString();
    }

    private void figures(Map<String, String> drawings, Predicate<String> wanted) {
        for (Figure figure : result.figures()) {
            if (wanted.test(figure.name())) {
                element("h2", figure.title());
                page.append("<figure>\n")
                        .append(drawings.getOrDefault(Regrouping.PREFIX + figure.name(), drawings.get(figure.name())));
                element("figcaption", figure.caption());
                page.append("</figure>\n");
            }
        }
    }

    private void clusters() {
        page.append("<ul class=\"clusters\">\n");
        Map<String, Integer> sizes = result.clusterSizes();
        IntStream.range(0, result.clusters().size())
                .filter(cluster -> sizes.getOrDefault(result.clusters().get(cluster), 0) > 0)
                .limit(MOST_NAMED)
                .forEach(cluster -> {
                    String name = result.clusters().get(cluster);
                    page.append(String.format(
                            Locale.ROOT,
                            "<li><i style=\"background:#%06x\"></i><b>%s</b> (%s)</li>\n",
                            Palette.series(cluster).getRGB() & 0xffffff,
                            Text.html(result.family().titleOf(name)),
                            Names.count(sizes.getOrDefault(name, 0), "gene")));
                });
        long rest = sizes.values().stream().filter(size -> size > 0).count() - MOST_NAMED;
        element("li", rest > 0 ? "and " + rest + " more" : "");
        page.append("</ul>\n");
    }

    private void genes() throws IOException {
        page.append("<h2 id=\"find\">Genes</h2>\n");
        if (result.genes().size() > MOST_GENES) {
            element("p", "There are too many genes to list here; assignments.tsv has them all.");
            return;
        }
        page.append("""
                <p><input id="search" type="search" placeholder="Find genes" aria-label="Find genes">
                <select id="cluster" aria-label="Cluster"><option value="">all clusters</option></select>
                <button id="copy">Copy these genes</button> <span id="count"></span></p>
                <div class="scroll"><table><thead><tr id="columns"></tr></thead><tbody id="genes"></tbody></table></div>
                <script id="data" type="application/json">""");
        // Gson escapes < and >, so no name can end the script.
        page.append(new Gson().toJson(SearchableGenes.of(result)));
        page.append("</script>\n<script>\n").append(resource("report.js")).append("</script>\n");
    }

    private void tables() {
        Map<Boolean, List<Table>> bySize = result.tables().stream()
                .filter(table -> !LEADING_TABLES.contains(table.name()) && table.rows() > 0)
                .collect(Collectors.partitioningBy(table -> !table.isPerGene() && !Set.of(Result.SCORES, Result.TRAITS).contains(table.name()) && !(table.name().startsWith("enrichment")
                                && result.table(Result.LEADING_SETS).isPresent())
                        && table.columns().size() <= MOST_COLUMNS
                        && table.columns().stream()
                                .limit(1)
                                .noneMatch(first -> first.name().equals("gene") && table.rows() > MOST_ROWS)));
        bySize.getOrDefault(true, List.of()).forEach(this::titled);
        List<Table> large = bySize.getOrDefault(false, List.of());
        if (!large.isEmpty()) {
            element("h2", "Further tables in the result folder");
            page.append("<ul>\n");
            large.forEach(table -> page.append("<li><code>tables/")
                    .append(table.name())
                    .append(".tsv</code>: ")
                    .append(Text.html(table.title() + ". " + table.caption()))
                    .append("</li>\n"));
            page.append("</ul>\n");
        }
    }

    private void titled(Table table) {
        element("h2", table.title());
        element(
                "p",
                (table.caption()
                                + (table.rows() > MOST_ROWS
                                        ? " These are the first " + MOST_ROWS + " rows of tables/" + table.name()
                                                + ".tsv."
                                        : ""))
                        .strip());
        table(table);
    }

    private void table(Table table) {
        page.append(table.rows() > MOST_UNSCROLLED ? "<div class=\"scroll\">" : "<div class=\"wide\">")
                .append("<table><thead><tr>");
        table.columns().forEach(column -> cell("th", column, column.name()));
        page.append("</tr></thead><tbody>\n");
        for (int row = 0; row < Math.min(table.rows(), MOST_ROWS); row++) {
            page.append("<tr>");
            for (Table.Column column : table.columns()) {
                String text = Cells.shortened(column, row, LONGEST_CELL);
                cell(
                        "td",
                        column,
                        CLUSTER_COLUMNS.contains(column.name())
                                ? result.family().titleOf(text)
                                : column instanceof Table.NumberColumn || !text.equals(Decimals.MISSING) ? text : "");
            }
            page.append("</tr>\n");
        }
        page.append("</tbody></table></div>\n");
    }

    private void cell(String tag, Table.Column column, String text) {
        page.append('<')
                .append(tag)
                .append(column instanceof Table.NumberColumn ? " class=\"n\">" : ">")
                .append(Text.html(text))
                .append("</")
                .append(tag)
                .append('>');
    }

    private void methods() {
        Provenance provenance = result.provenance();
        List<Provenance.Step> steps = provenance.steps();
        page.append("<h2 id=\"methods\">Methods</h2>\n");
        element("p", result.notes().paragraph());
        table(Table.of("steps", "", steps.size())
                .texts("step", step -> steps.get(step).description())
                .numbers("genes removed", step -> steps.get(step).genesRemoved())
                .numbers("genes", step -> steps.get(step).genes())
                .numbers("samples", step -> steps.get(step).samples()));
        element(
                "pre",
                provenance.options().entrySet().stream()
                        .map(option -> "--" + option.getKey() + " " + option.getValue())
                        .collect(Collectors.joining(" ")));
    }

    private void element(String tag, String text) {
        if (!text.isEmpty()) {
            page.append('<')
                    .append(tag)
                    .append('>')
                    .append(Text.html(text))
                    .append("</")
                    .append(tag)
                    .append(">\n");
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
