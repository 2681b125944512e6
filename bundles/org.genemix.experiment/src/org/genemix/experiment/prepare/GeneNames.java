package org.genemix.experiment.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Statistics;
import org.genemix.internal.text.Identifiers;
import org.genemix.internal.text.Names;
import org.genemix.result.Remedy;
import org.genemix.result.TextTable;
import org.genemix.result.Warning;

/** Renames rows by an annotation, and deals with rows of the same name. */
final class GeneNames {
    private GeneNames() {}

    /** A row that the annotation does not name keeps its identifier. */
    static ExpressionMatrix annotate(ExpressionMatrix matrix, TextTable annotation, Journal journal) {
        Function<String, Optional<String>> symbols = Identifiers.translation(annotation.rows());
        List<String> unknown = matrix.genes().stream()
                .filter(id -> symbols.apply(id).isEmpty())
                .toList();
        journal.step(
                "annotation",
                "Named " + Names.count(matrix.geneCount() - unknown.size(), "row") + " by the annotation",
                0,
                matrix.geneCount(),
                matrix.sampleCount());
        if (!unknown.isEmpty()) {
            journal.warn("The annotation has no gene for " + Names.count(unknown.size(), "identifier")
                    + ", kept as such: " + Names.list(unknown) + ".");
        }
        return matrix.withGenes(
                matrix.genes().stream().map(id -> symbols.apply(id).orElse(id)).toList());
    }

    static ExpressionMatrix merge(ExpressionMatrix matrix, String rule, Journal journal) {
        var rows = new LinkedHashMap<String, List<Integer>>();
        IntStream.range(0, matrix.geneCount())
                .forEach(gene -> rows.computeIfAbsent(matrix.genes().get(gene), name -> new ArrayList<>(1))
                        .add(gene));
        List<String> repeated = rows.entrySet().stream()
                .filter(name -> name.getValue().size() > 1)
                .map(Map.Entry::getKey)
                .toList();
        if (rule.equals("keep")) {
            if (!repeated.isEmpty()) {
                journal.warn(Warning.of(
                        "There are duplicates of " + Names.count(repeated.size(), "gene name")
                                + ", kept as separate rows: " + Names.list(repeated)
                                + ". To merge them, add --duplicates mean, sum or highest.",
                        Remedy.of("Average the Duplicates", DataOptions.DUPLICATES, "mean")));
            }
            return matrix;
        }
        double[][] merged =
                rows.values().stream().map(same -> merge(matrix, same, rule)).toArray(double[][]::new);
        journal.step(
                "duplicates",
                "Made one row, the " + rule + ", for each of " + Names.count(repeated.size(), "repeated name"),
                matrix.geneCount() - merged.length,
                merged.length,
                matrix.sampleCount());
        return ExpressionMatrix.of(List.copyOf(rows.keySet()), matrix.samples(), merged);
    }

    private static double[] merge(ExpressionMatrix matrix, List<Integer> same, String rule) {
        // In order of value, so that neither a tie nor rounding depends on the order of the file.
        List<double[]> rows =
                same.stream().map(matrix::row).sorted(Arrays::compare).toList();
        if (rows.size() == 1 || rule.equals("highest")) {
            return rows.stream()
                    .filter(row -> !Double.isNaN(Statistics.mean(row)))
                    .max(Comparator.comparingDouble(Statistics::mean))
                    .orElse(rows.get(0));
        }
        return IntStream.range(0, matrix.sampleCount())
                .mapToDouble(sample -> {
                    DoubleSummaryStatistics cells = rows.stream()
                            .mapToDouble(row -> row[sample])
                            .filter(value -> !Double.isNaN(value))
                            .summaryStatistics();
                    return cells.getCount() == 0
                            ? Double.NaN
                            : rule.equals("sum") ? cells.getSum() : cells.getAverage();
                })
                .toArray();
    }
}
