package org.genemix.result;

import java.util.List;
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
}
