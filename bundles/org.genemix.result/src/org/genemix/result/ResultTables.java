package org.genemix.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Table;

/** The parts of a result that are not stored as tables, in that form. */
public final class ResultTables {
    private ResultTables() {}

    public static Table genes(List<GeneResult> genes) {
        return Table.of("genes", "Genes", genes.size())
                .texts("gene", row -> genes.get(row).gene())
                .texts("cluster", row -> genes.get(row).cluster())
                .numbers("probability", row -> genes.get(row).probability())
                .texts("note", row -> genes.get(row).note());
    }

    public static Table candidates(Result result) {
        List<CandidateResult> all = result.candidates();
        List<String> criteria = List.copyOf(result.chosen().criteria().keySet());
        return Table.of("candidates", "Candidates", all.size())
                .withCaption("Every model that the search fitted. By each criterion, smaller is better.")
                .texts("structure", row -> all.get(row).structure())
                .numbers("clusters", row -> all.get(row).clusters())
                .numbers("logLikelihood", row -> all.get(row).logLikelihood())
                .numbers("parameterCount", row -> all.get(row).parameterCount())
                .numbers(
                        criteria,
                        row -> criteria.stream()
                                .mapToDouble(id -> all.get(row).criteria().getOrDefault(id, Double.NaN))
                                .toArray())
                .texts("converged", row -> Boolean.toString(all.get(row).converged()))
                .numbers("iterations", row -> all.get(row).iterations())
                .texts("note", row -> all.get(row).note());
    }

    /** The same table under another name. */
    public static Table named(String name, Table table) {
        return Table.of(name, table.title(), table.rows())
                .withCaption(table.caption())
                .with(table.columns());
    }

    /** A table of these columns. If it is {@code perGene}, the first is the text column of the genes' names. */
    public static Table of(String name, String title, int rows, boolean perGene, List<Table.Column> columns) {
        if (!perGene) {
            return Table.of(name, title, rows).with(columns);
        }
        List<String> genes = IntStream.range(0, rows)
                .mapToObj(((Table.TextColumn) columns.get(0)).cells())
                .toList();
        return Table.perGene(name, title, ExpressionMatrix.of(genes, List.of(), new double[rows][0]))
                .with(columns.subList(1, columns.size()));
    }

    /** A copy with every cell worked out, and each number passed through the function. Any thread may read it, and it keeps no fit alive. */
    public static Table computed(Table table, DoubleUnaryOperator change) {
        List<Table.Column> columns = table.columns();
        double[][] numbers = new double[columns.size()][];
        String[][] texts = new String[columns.size()][];
        var copies = new ArrayList<Table.Column>();
        for (int at = 0; at < columns.size(); at++) {
            int column = at;
            String name = columns.get(at).name();
            if (columns.get(at) instanceof Table.NumberColumn) {
                numbers[at] = new double[table.rows()];
                copies.add(new Table.NumberColumn(name, row -> numbers[column][row]));
            } else {
                texts[at] = new String[table.rows()];
                copies.add(new Table.TextColumn(name, row -> texts[column][row]));
            }
        }
        // Row by row, as some columns share the work of a row.
        for (int row = 0; row < table.rows(); row++) {
            for (int at = 0; at < columns.size(); at++) {
                if (columns.get(at) instanceof Table.NumberColumn own) {
                    numbers[at][row] = change.applyAsDouble(own.cells().applyAsDouble(row));
                } else {
                    texts[at][row] =
                            ((Table.TextColumn) columns.get(at)).cells().apply(row);
                }
            }
        }
        return of(table.name(), table.title(), table.rows(), table.isPerGene(), copies)
                .withCaption(table.caption());
    }
}
