package org.genemix.workbench.data;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Table;
import org.genemix.io.text.Row;

/** A matrix, a sheet and raw rows, each as a table to show. */
final class Tables {
    private Tables() {}

    static Table of(ExpressionMatrix matrix) {
        return Table.perGene("matrix", "The matrix", matrix)
                .with(IntStream.range(0, matrix.sampleCount())
                        .mapToObj(sample -> new Table.NumberColumn(
                                matrix.samples().get(sample), gene -> matrix.value(gene, sample)))
                        .toList());
    }

    static Table of(SampleSheet sheet) {
        return Table.of("samples", "The sample sheet", sheet.samples().size())
                .with(Stream.concat(
                                Stream.of(new Table.TextColumn("sample", sheet.samples()::get)),
                                sheet.columns().stream()
                                        .map(column -> new Table.TextColumn(column, sheet.text(column)::get)))
                        .toList());
    }

    /** With each row's line in the file, and the columns by number, as the options name them. */
    static Table of(List<Row> rows) {
        return Table.of("rows", "The file's first rows", rows.size())
                .numbers("line", row -> rows.get(row).line())
                .with(IntStream.range(
                                0, rows.stream().mapToInt(Row::width).max().orElse(0))
                        .mapToObj(column -> new Table.TextColumn(
                                "column " + (column + 1), row -> rows.get(row).cell(column)))
                        .toList());
    }
}
