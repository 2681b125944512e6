package org.genemix.experiment.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.ValueKind;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.io.names.Annotation;
import org.genemix.io.names.IdKind;
import org.genemix.result.Remedy;
import org.genemix.result.TextTable;
import org.genemix.result.Warning;

/** A matrix after an annotation has renamed its rows, and the rows of one gene have been dealt with.
 *
 * @param names one for each row. A renamed row has its first identifiers among its accessions */
record NamedRows(ExpressionMatrix matrix, List<GeneName> names) {
    /** @param gene what rows of the same gene have in common */
    private record Row(int place, String gene, GeneName name) {}

    /** @param own what the matrix's file calls its rows
     * @param readsPerBase see {@link Inputs}; for these rows and samples */
    static NamedRows of(
            ExpressionMatrix matrix,
            List<GeneName> own,
            Optional<TextTable> annotation,
            Optional<ExpressionMatrix> readsPerBase,
            String rule,
            Journal journal) {
        List<Row> rows = annotation
                .map(table -> annotated(own, table, matrix.sampleCount(), journal))
                .orElseGet(() -> IntStream.range(0, own.size())
                        .mapToObj(row -> new Row(row, own.get(row).id(), own.get(row)))
                        .toList());
        List<List<Row>> genes = List.copyOf(rows.stream()
                .collect(Collectors.groupingBy(Row::gene, LinkedHashMap::new, Collectors.toList()))
                .values());
        List<String> repeated = genes.stream()
                .filter(same -> same.size() > 1)
                .map(same -> same.get(0).name().id())
                .toList();
        if (rule.equals("keep")) {
            if (!repeated.isEmpty()) {
                boolean transcripts = readsPerBase.isPresent();
                journal.warn(Warning.of(
                        "There are duplicates of " + Names.count(repeated.size(), "gene name")
                                + ", kept as separate rows: " + Names.list(repeated)
                                + ". To merge them, add --duplicates "
                                + (transcripts ? "sum." : "mean, sum or highest."),
                        Remedy.of(
                                transcripts ? "Sum the Transcripts" : "Average the Duplicates",
                                DataOptions.DUPLICATES,
                                transcripts ? "sum" : "mean")));
            }
            List<GeneName> names = rows.stream().map(Row::name).toList();
            return new NamedRows(
                    annotation.isEmpty()
                            ? matrix
                            : matrix.withGenes(names.stream().map(GeneName::id).toList()),
                    names);
        }
        Optional<ExpressionMatrix> rates = readsPerBase.filter(any -> rule.equals("sum") && !repeated.isEmpty());
        double[][] merged = merged(matrix, genes, rule);
        rates.ifPresent(known -> LengthScaling.apply(merged, merged(known, genes, rule)));
        journal.step(
                "duplicates",
                rates.isPresent()
                        ? "Summed transcripts to genes, correcting for each gene's mean length in each sample as tximport's lengthScaledTPM does"
                        : "Made one row, the " + rule + ", for each of "
                                + Names.count(repeated.size(), "repeated name"),
                matrix.geneCount() - merged.length,
                merged.length,
                matrix.sampleCount());
        if (rates.isEmpty()
                && rule.equals("sum")
                && !repeated.isEmpty()
                && IdKind.of(matrix.genes()) == IdKind.TRANSCRIPT
                && ValueKind.of(matrix, Options.defaults()).scale() == ValueScale.COUNTS) {
            journal.warn(
                    "Transcripts were summed with no correction for their lengths, which this table lacks, so a switch to a longer isoform looks like a rise. The folder of Salmon, kallisto or RSEM has them.");
        }
        List<GeneName> names = genes.stream().map(NamedRows::name).toList();
        return new NamedRows(
                ExpressionMatrix.of(names.stream().map(GeneName::id).toList(), matrix.samples(), merged), names);
    }

    /** A row that the annotation does not name keeps its identifier. */
    private static List<Row> annotated(List<GeneName> own, TextTable annotation, int samples, Journal journal) {
        Function<String, Optional<GeneName>> entries = Annotation.in(annotation);
        var unknown = new ArrayList<String>();
        var rows = new ArrayList<Row>();
        for (GeneName name : own) {
            Optional<GeneName> entry = entries.apply(name.id());
            rows.add(new Row(
                    rows.size(),
                    entry.map(GeneName::id).orElse(name.id()),
                    entry.map(known -> GeneName.of(known.shown()).with(name).with(known))
                            .orElse(name)));
            if (entry.isEmpty()) {
                unknown.add(name.id());
            }
        }
        journal.step(
                "annotation",
                "Named " + Names.count(own.size() - unknown.size(), "row") + " by the annotation",
                0,
                own.size(),
                samples);
        if (!unknown.isEmpty()) {
            journal.warn("The annotation has no gene for " + Names.count(unknown.size(), "identifier")
                    + ", kept as such: " + Names.list(unknown) + ".");
        }
        return rows;
    }

    private static GeneName name(List<Row> same) {
        GeneName first = same.get(0).name();
        return same.size() == 1
                ? first
                : new GeneName(
                        first.id(),
                        first.symbol(),
                        first.description(),
                        same.stream()
                                .flatMap(row -> row.name().accessions().stream())
                                .distinct()
                                .toList(),
                        first.synonyms());
    }

    private static double[][] merged(ExpressionMatrix matrix, List<List<Row>> genes, String rule) {
        return genes.stream().map(same -> merge(matrix, same, rule)).toArray(double[][]::new);
    }

    private static double[] merge(ExpressionMatrix matrix, List<Row> same, String rule) {
        // In order of value, so that neither a tie nor rounding depends on the order of the file.
        List<double[]> rows = same.stream()
                .map(row -> matrix.row(row.place()))
                .sorted(Arrays::compare)
                .toList();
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
