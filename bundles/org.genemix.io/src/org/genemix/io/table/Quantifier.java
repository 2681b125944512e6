package org.genemix.io.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/**
 * A program that writes a table for each sample.
 *
 * @param length the heading of a transcript's effective length
 * @param measures the headings of its measures; the first is read unless the user names another
 */
public record Quantifier(String name, String id, List<String> measures, String length) {
    private static final List<Quantifier> ALL = List.of(
            new Quantifier("Salmon", "Name", List.of("NumReads", "TPM"), "EffectiveLength"),
            new Quantifier("kallisto", "target_id", List.of("est_counts", "tpm"), "eff_length"),
            new Quantifier("RSEM", "gene_id", List.of("expected_count", "TPM", "FPKM"), ""),
            new Quantifier("RSEM", "transcript_id", List.of("expected_count", "TPM", "FPKM"), "effective_length"),
            new Quantifier("StringTie", "Gene ID", List.of("TPM", "FPKM", "Coverage"), ""),
            new Quantifier(
                    "GDC",
                    "gene_id",
                    List.of(
                            "unstranded",
                            "stranded_first",
                            "stranded_second",
                            "tpm_unstranded",
                            "fpkm_unstranded",
                            "fpkm_uq_unstranded"),
                    ""));

    /** The program that writes this header. */
    public static Optional<Quantifier> of(List<String> headings) {
        return ALL.stream()
                .filter(known -> headings.indexOf(known.id) == 0 && headings.containsAll(known.measures))
                .findFirst();
    }

    public static InputException alone(String file, String program) {
        return new InputException(
                file + " is what " + program
                        + " writes for one sample. Give the folder that holds all samples' files, or their subfolders, as the matrix.");
    }

    /** One sample's file. */
    public Reading read(Rows rows, Options options) throws IOException {
        String measure = Measures.wanted(measures, options, rows.name());
        var numbers = new NumberCells(rows, Options.defaults());
        rows.skip((int) rows.peek(MatrixBody.ROWS_JUDGED).stream()
                .takeWhile(Row::isComment)
                .count());
        boolean counts = measure.matches("NumReads|.*_counts?|(un)?stranded.*");
        var columns = new Columns(Objects.requireNonNull(rows.next()), rows, numbers);
        columns.give(0, ColumnRole.Role.IDENTIFIER, "the format says so");
        columns.giveAll(
                column -> columns.heading(column).equals(measure)
                        || (counts
                                && !length.isEmpty()
                                && columns.heading(column).equals(length)),
                ColumnRole.Role.SAMPLE,
                "it is read from each file");
        measures.forEach(other -> columns.giveAll(
                column -> columns.heading(column).equals(other),
                ColumnRole.Role.MEASURE,
                "to read it, add --measure " + other));
        columns.giveAll(
                column -> columns.heading(column).matches("Gene Name|gene_id|gene_name"),
                ColumnRole.Role.ANNOTATION,
                "it names the gene");
        columns.giveAll(column -> true, ColumnRole.Role.UNUSED, "it is about the transcripts");
        Reading read = new MatrixBody(rows, columns.layout(), numbers, false)
                .read()
                .withScale(counts ? ValueScale.COUNTS : ValueScale.INTENSITIES);
        return read.matrix().sampleCount() == 1 ? read : withRates(read, measure);
    }

    /** Of a reading that has the lengths as a second column. */
    private Reading withRates(Reading both, String measure) {
        ExpressionMatrix matrix = both.matrix();
        int lengths = matrix.samples().indexOf(length);
        ExpressionMatrix counts =
                matrix.selectSamples(new int[] {matrix.samples().indexOf(measure)});
        return both.withMatrix(counts)
                .withReadsPerBase(counts.withRows(row -> new double[] {
                    matrix.value(row, lengths) > 0 ? counts.value(row, 0) / matrix.value(row, lengths) : 0
                }))
                .withRoles(both.roles().stream()
                        .map(column -> column.heading().equals(length)
                                ? new ColumnRole(
                                        length, ColumnRole.Role.MEASURE, "it corrects the sums of a gene's transcripts")
                                : column)
                        .toList());
    }
}
