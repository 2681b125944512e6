package org.genemix.export;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;

/** The sheets of a result's workbooks. */
final class Sheets {
    private static final int MOST_MEANS = 60;

    private Sheets() {}

    static List<Table> all(Result result, ClusteredValues values) {
        return Stream.concat(
                        Stream.of(
                                ResultTables.genes(result.genes()),
                                about("about", result, List.of()),
                                values.table(),
                                ResultTables.candidates(result)),
                        result.tables().stream())
                .toList();
    }

    /** {@code lists} are the tables of the clusters, with the gene list first. */
    static List<Table> supplement(Result result, List<Table> lists, int groups) {
        Table genes = withoutMeans(lists.get(0), groups)
                .texts("note", gene -> result.genes().get(gene).note());
        var places = new HashMap<String, Integer>();
        Set<String> unchanged = result.unchangedClusters();
        Stream.concat(
                        result.clusters().stream().sorted(Comparator.comparing(unchanged::contains)),
                        Stream.of(GeneResult.UNASSIGNED))
                .forEach(name -> places.put(name, places.size()));
        IntToDoubleFunction signed = result.changes();
        double[] changes = IntStream.range(0, genes.rows())
                .mapToDouble(gene ->
                        result.family().isCohort() ? genes.number("hub", gene) : -Math.abs(signed.applyAsDouble(gene)))
                .toArray();
        int[] order = IntStream.range(0, genes.rows())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(
                                gene -> places.getOrDefault(genes.text("cluster", gene), places.size()))
                        .thenComparingDouble(gene -> changes[gene]))
                .mapToInt(Integer::intValue)
                .toArray();
        Map<String, List<String>> leading = result.leadingSets();
        List<Table> sheets = Stream.of(
                        Stream.of(ResultTables.named("genes", genes.selectRows(order))),
                        lists.stream()
                                .filter(table -> table.name().equals(Result.OVERVIEW))
                                .map(overview -> ResultTables.named(
                                        "clusters",
                                        leading.isEmpty()
                                                ? overview
                                                : overview.texts(
                                                        "leadingSets",
                                                        row -> String.join(
                                                                "; ",
                                                                leading.getOrDefault(
                                                                        overview.text("cluster", row), List.of()))))),
                        lists.stream()
                                .filter(table -> table.rows() > 0
                                        && (table.name().equals(Result.BY_DATA_SET)
                                                || (result.family().isCohort()
                                                        && Set.of(Result.SCORES, Result.TRAITS)
                                                                .contains(table.name())))),
                        result.table("enrichment").stream()
                                .map(tests -> tests.selectRows(rowsOfClusters(tests, result)
                                                .filter(row -> tests.number("q", row) <= 0.05)
                                                .toArray())
                                        .withCaption("The tests with q ≤ 0.05. "
                                                + (result.notes().view().isCut()
                                                        ? "They are of the whole clusters, before the cut. "
                                                        : "")
                                                + tests.caption())))
                .flatMap(Function.identity())
                .map(sheet -> tidied(
                        result.family().titles().isEmpty()
                                        || sheet.columns().stream()
                                                .noneMatch(
                                                        column -> column.name().equals("cluster"))
                                ? sheet
                                : sheet.texts(
                                        "cluster in words",
                                        row -> result.family().titleOf(sheet.text("cluster", row))),
                        groups == 2))
                .toList();
        List<String> legends = sheets.stream()
                .map(sheet -> "Sheet '" + sheet.name() + "'. " + sheet.caption())
                .toList();
        return Stream.concat(sheets.stream(), Stream.of(about("methods", result, legends)))
                .toList();
    }

    /** Where each of very many samples is its own group, the means are the matrix itself, which belongs in an archive. */
    private static Table withoutMeans(Table list, int groups) {
        int first = list.columns().stream().map(Table.Column::name).toList().indexOf("q") + 1;
        return groups <= MOST_MEANS || list.columns().size() < first + groups
                ? list
                : Table.of(list.name(), list.title(), list.rows())
                        .withCaption(list.caption() + " The " + groups
                                + " means are left out here; tables/gene-list.tsv has them.")
                        .with(list.columns().subList(0, first))
                        .with(list.columns()
                                .subList(first + groups, list.columns().size()));
    }

    /** Without the rows of clusters that an edit has done away with. */
    private static IntStream rowsOfClusters(Table tests, Result result) {
        Set<String> clusters = Set.copyOf(result.clusters());
        return IntStream.range(0, tests.rows()).filter(row -> clusters.contains(tests.text("cluster", row)));
    }

    /** Without columns that say nothing. Of several groups the fold change has no sign, and its heading says so. */
    private static Table tidied(Table table, boolean signed) {
        return Table.of(table.name(), table.title(), table.rows())
                .withCaption(table.caption())
                .with(table.columns().stream()
                        .filter(column -> table.rows() == 0
                                || IntStream.range(0, table.rows())
                                        .anyMatch(
                                                row -> !Cells.brief(column, row).matches("(?i)|na")))
                        .map(column -> !signed
                                        && column instanceof Table.NumberColumn numbers
                                        && column.name().equals("log2FoldChange")
                                ? new Table.NumberColumn("log2FoldChange (highest over lowest group)", numbers.cells())
                                : column)
                        .toList());
    }

    private static Table about(String name, Result result, List<String> legends) {
        List<String> lines = Stream.of(
                        result.findings().stream(),
                        result.warnings().stream().map(warning -> "Warning: " + warning.withOptions()),
                        Stream.of(result.notes().paragraph()),
                        legends.stream(),
                        result.notes().details().stream().map(detail -> "Detail: " + detail))
                .flatMap(Function.identity())
                .toList();
        return Table.of(name, "", lines.size())
                .texts("genemix " + result.family().id(), lines::get);
    }
}
