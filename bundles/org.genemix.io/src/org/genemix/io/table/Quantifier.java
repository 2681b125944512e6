package org.genemix.io.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.genemix.api.InputException;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.io.text.Rows;

/**
 * A program that writes a table for each sample.
 *
 * @param measures the headings of its measures; the first is read unless the user names another
 */
public record Quantifier(String name, String id, List<String> measures) {
    private static final List<Quantifier> ALL = List.of(
            new Quantifier("Salmon", "Name", List.of("NumReads", "TPM")),
            new Quantifier("kallisto", "target_id", List.of("est_counts", "tpm")),
            new Quantifier("RSEM", "gene_id", List.of("expected_count", "TPM", "FPKM")),
            new Quantifier("RSEM", "transcript_id", List.of("expected_count", "TPM", "FPKM")),
            new Quantifier("StringTie", "Gene ID", List.of("TPM", "FPKM", "Coverage")));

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
        var columns = new Columns(Objects.requireNonNull(rows.next()), rows, numbers);
        columns.give(0, ColumnRole.Role.IDENTIFIER, "the format says so");
        columns.giveAll(
                column -> columns.heading(column).equals(measure), ColumnRole.Role.SAMPLE, "it is read from each file");
        measures.forEach(other -> columns.giveAll(
                column -> columns.heading(column).equals(other),
                ColumnRole.Role.MEASURE,
                "to read it, add --measure " + other));
        columns.giveAll(
                column -> columns.heading(column).matches("Gene Name|gene_id"),
                ColumnRole.Role.ANNOTATION,
                "it names the gene");
        columns.giveAll(column -> true, ColumnRole.Role.UNUSED, "it is about the transcripts");
        return new MatrixBody(rows, columns.layout(), numbers, false)
                .read()
                .withScale(measure.matches("NumReads|.*_counts?") ? ValueScale.COUNTS : ValueScale.INTENSITIES);
    }
}
