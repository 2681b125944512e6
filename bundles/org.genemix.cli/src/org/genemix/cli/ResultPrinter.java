package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.export.report.Report;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.Names;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.Addition;
import org.genemix.result.Glossary;
import org.genemix.result.Result;
import org.genemix.result.Shard;

/** Prints what a result found. */
record ResultPrinter(Terminal terminal) {
    private static final int MOST_SHOWN = 12;
    private static final int MOST_ROWS = 18;
    private static final int LONGEST_CELL = 48;
    private static final Set<String> NOT_PRINTED = Set.of("log2FoldChange", "strongest");

    /** Stores a new result, and says what it found and where it is. */
    void publish(StoredAnalysis analysis, StagedFolder folder, Options options) {
        Result result = analysis.result();
        Path out = Path.of(options.get(Syntax.OUT));
        terminal.activity("writing " + out);
        boolean report = ResultStore.save(analysis, folder, !options.get(CoreOptions.NO_REPORT), terminal::warn);
        result.warnings().forEach(terminal::caution);
        result.summary().forEach(sentence -> terminal.paragraph(sentence, 0));
        // A family that gives no posteriors has its answer in its first table.
        result.tables().stream()
                .findFirst()
                .filter(table -> result.genes().stream().allMatch(gene -> Double.isNaN(gene.probability())))
                .ifPresent(table -> table(table, table.columns().size()));
        result.table(Result.OVERVIEW)
                .ifPresentOrElse(
                        table -> table(
                                Table.of(table.name(), "", table.rows())
                                        .with(table.columns().stream()
                                                .filter(column -> !NOT_PRINTED.contains(column.name()))
                                                .toList()),
                                Integer.MAX_VALUE),
                        () -> sizes(result.clusterSizes(), result.family()));
        if (!result.notes().details().isEmpty()) {
            terminal.print("");
            terminal.paragraph("Details: " + String.join(" ", result.notes().details()), 0);
        }
        terminal.print("\n" + (report ? "Report: " + out.resolve(Report.FILE) + "\n" : "") + "Genes:  "
                + out.resolve("tables").resolve(Result.GENE_LIST + ".tsv"));
    }

    /** Says what an addition found, with the first columns of its first table. */
    void added(Addition addition, Result.Family family, int columns, Path folder) {
        addition.warnings().forEach(terminal::warn);
        found(addition.note().finding(), family.titled(addition.headline()), columns, addition.tables(), folder);
    }

    void found(String finding, Table headline, int columns, List<Table> tables, Path folder) {
        terminal.paragraph(finding, 0);
        table(headline, columns);
        terminal.print("");
        if (ResultStore.hasReport(folder)) {
            terminal.print("Report: " + folder.resolve(Report.FILE));
        }
        tables.forEach(
                table -> terminal.print("Table:  " + folder.resolve("tables").resolve(table.name() + ".tsv")));
    }

    private void table(Table table, int columns) {
        if (table.rows() > 0) {
            terminal.print("");
            rows(table, MOST_ROWS, columns);
        }
        if (table.rows() > MOST_ROWS) {
            terminal.print("  and " + (table.rows() - MOST_ROWS) + " more rows in tables/" + table.name() + ".tsv");
        }
    }

    void rows(Table table, int rows, int columns) {
        List<Table.Column> shown = table.columns().stream().limit(columns).toList();
        terminal.columns(Stream.concat(
                        Stream.of(shown.stream()
                                .map(Table.Column::name)
                                .map(Glossary::heading)
                                .toList()),
                        IntStream.range(0, Math.min(table.rows(), rows))
                                .mapToObj(row -> shown.stream()
                                        .map(column -> Cells.shortened(column, row, LONGEST_CELL))
                                        .toList()))
                .toList());
    }

    void sizes(Map<String, Integer> all, Result.Family family) {
        if (all.isEmpty()) {
            return;
        }
        List<Map.Entry<String, Integer>> sizes = all.entrySet().stream()
                .filter(size -> size.getValue() > 0 || all.size() <= MOST_SHOWN)
                .toList();
        int shown = sizes.size() <= MOST_ROWS ? sizes.size() : MOST_SHOWN;
        terminal.print("");
        terminal.columns(Stream.concat(
                        Stream.of(
                                family.titles().isEmpty()
                                        ? List.of("cluster", "genes")
                                        : List.of("cluster", "genes", "in the tables")),
                        sizes.stream()
                                .limit(shown)
                                .map(size -> List.of(
                                        family.titleOf(size.getKey()),
                                        size.getValue().toString(),
                                        family.titles().containsKey(size.getKey()) ? size.getKey() : "")))
                .toList());
        if (shown < sizes.size()) {
            terminal.print("  and " + (sizes.size() - shown) + " more, with "
                    + Names.count(
                            sizes.stream()
                                    .skip(shown)
                                    .mapToInt(Map.Entry::getValue)
                                    .sum(),
                            "gene"));
        }
    }

    void shard(Shard shard, Path out) {
        terminal.print("Wrote shard " + shard.part() + " to " + out + ". Join all "
                + shard.part().count() + " with: genemix merge SHARD... --out DIR");
    }
}
