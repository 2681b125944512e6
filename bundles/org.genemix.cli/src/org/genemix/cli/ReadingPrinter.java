package org.genemix.cli;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Table;
import org.genemix.core.advice.Inspection;
import org.genemix.core.request.LoadedFiles;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.Names;
import org.genemix.result.Provenance;
import org.genemix.view.SampleOverview;

/** Says what was read: the matrix, its columns' roles, the sheet, the samples and the steps. */
record ReadingPrinter(Terminal terminal) {
    /** From a correlation of 0 or less to one of 1. */
    private static final String SHADES = " .:+#";

    private static final int MOST_SAMPLES_SHOWN = 60;

    void print(LoadedFiles loaded, Inspection inspection, SampleOverview samples) {
        ExpressionMatrix read = loaded.inputs().matrix();
        long missing = IntStream.range(0, read.geneCount())
                .mapToLong(gene -> read.sampleCount() - read.observed(gene))
                .sum();
        terminal.print("Matrix: " + Names.count(read.geneCount(), "gene") + ", "
                + Names.count(read.sampleCount(), "sample") + ", " + Names.count(missing, "missing cell"));
        loaded.notes().forEach(note -> terminal.paragraph(note, 2));
        terminal.paragraph("Genes: " + Names.list(read.genes()), 2);
        terminal.paragraph("Samples: " + Names.list(read.samples()), 2);
        if (!loaded.roles().isEmpty()) {
            terminal.print("\nColumns (--role COLUMN=ROLE overrules):");
            loaded.roles()
                    .forEach(role -> terminal.paragraph(role.get(0) + " (" + role.get(2) + "): " + role.get(1), 2));
        }
        SampleSheet sheet = loaded.inputs().sheet();
        if (sheet.columns().isEmpty()) {
            terminal.print(
                    "\nNo sample sheet, and the names suggest none. Start one with --write-samples samples.tsv.");
        } else {
            terminal.print(loaded.proposal()
                    .map(guess -> "\nSample sheet, with " + Names.list(guess.columns())
                            + " guessed from the names (save it with --write-samples):")
                    .orElse("\nSample sheet:"));
            terminal.columns(sheet.columns().stream()
                    .map(column -> List.of(column, describe(sheet, column)))
                    .toList());
        }
        samples(samples);
        List<Provenance.Step> steps = inspection.preparation().steps();
        if (!steps.isEmpty()) {
            terminal.print("\nPreparation:");
            terminal.columns(Stream.concat(
                            Stream.of(List.of("removed", "genes", "samples", "step")),
                            steps.stream()
                                    .map(step -> List.of(
                                            Integer.toString(step.genesRemoved()),
                                            Integer.toString(step.genes()),
                                            Integer.toString(step.samples()),
                                            step.description())))
                    .toList());
        }
        terminal.print(
                "\nThe " + (steps.isEmpty() ? "" : "prepared ") + "values look like " + inspection.scale() + ".");
    }

    private void samples(SampleOverview overview) {
        Table table = overview.table();
        if (table.rows() > MOST_SAMPLES_SHOWN) {
            terminal.print(
                    "\nThe samples are too many to list. --write-figures DIR draws their library sizes, correlations and principal components.");
            return;
        }
        List<Table.Column> columns = table.columns().subList(0, table.columns().size() - 1);
        terminal.print("\nSamples (--write-figures DIR draws them):");
        terminal.columns(IntStream.range(-1, table.rows())
                .mapToObj(row -> Stream.concat(
                                columns.stream()
                                        .map(column -> row < 0 ? column.name() : Cells.shortened(column, row, 40)),
                                overview
                                        .correlations()
                                        .map(all -> row < 0 ? "correlation with each" : shades(all[row]))
                                        .stream())
                        .toList())
                .toList());
    }

    private static String shades(double[] correlations) {
        return Arrays.stream(correlations)
                .mapToObj(value -> String.valueOf(SHADES.charAt(
                        (int) Math.max(0, Math.min(SHADES.length() - 1, value * SHADES.length())))))
                .collect(Collectors.joining("", "|", "|"));
    }

    private static String describe(SampleSheet sheet, String column) {
        Map<String, Long> counts = sheet.text(column).stream()
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()));
        long missing = Collections.frequency(sheet.text(column), "");
        String values = counts.entrySet().stream()
                .limit(6)
                .map(level -> level.getKey() + (level.getValue() > 1 ? " (" + level.getValue() + ")" : ""))
                .collect(Collectors.joining(", "));
        return (values.length() > 70 ? values.substring(0, 70) + "..." : values)
                + (counts.size() > 6 ? "; " + counts.size() + " values in all" : "")
                + (missing > 0 ? "; " + missing + " missing" : "");
    }
}
