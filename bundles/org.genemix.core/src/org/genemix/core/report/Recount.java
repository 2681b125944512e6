package org.genemix.core.report;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.output.Table;
import org.genemix.genemodel.QValues;
import org.genemix.result.GeneResult;

/** A family counts a cluster's genes before {@code --threshold} has left some out. This brings its tables in line with the others. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Recount(List<GeneResult> genes, double[] qValues) {
    private static final String CLUSTER = "cluster";
    private static final String GENES = "genes";

    Table of(Table table) {
        if (!countsGenes(table)) {
            return table;
        }
        Table counted = Table.of(table.name(), table.title(), table.rows()).withCaption(table.caption());
        for (Table.Column column : table.columns()) {
            if (column instanceof Table.NumberColumn numbers) {
                counted = counted.numbers(
                        column.name(),
                        switch (column.name()) {
                            case GENES ->
                                row -> members(table.text(CLUSTER, row)).count();
                            case "significant" ->
                                row -> Double.isNaN(numbers.cells().applyAsDouble(row))
                                        ? Double.NaN
                                        : members(table.text(CLUSTER, row))
                                                .filter(gene -> qValues[gene] <= QValues.SIGNIFICANT)
                                                .count();
                            default -> numbers.cells();
                        });
            } else {
                counted = counted.texts(column.name(), row -> table.text(column.name(), row));
            }
        }
        return counted;
    }

    private IntStream members(String cluster) {
        return IntStream.range(0, genes.size())
                .filter(gene -> genes.get(gene).cluster().equals(cluster));
    }

    private boolean countsGenes(Table table) {
        BiPredicate<String, Boolean> has = (name, numeric) -> table.columns().stream()
                .anyMatch(column -> column.name().equals(name) && numeric.equals(column instanceof Table.NumberColumn));
        Map<String, Long> decided = genes.stream()
                .flatMap(gene -> gene.decidedCluster().stream())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        return !table.isPerGene()
                && has.test(CLUSTER, false)
                && has.test(GENES, true)
                && IntStream.range(0, table.rows())
                        .allMatch(row ->
                                (long) table.number(GENES, row) == decided.getOrDefault(table.text(CLUSTER, row), 0L));
    }
}
