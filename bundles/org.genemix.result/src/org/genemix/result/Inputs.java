package org.genemix.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/**
 * All that an analysis reads. A result stores it, so that it can be repeated when the files are gone.
 *
 * @param matrix as it was read, before any preparation
 * @param geneAnnotations columns of text with one value for each row of the matrix
 * @param sheet rows for some or all of the matrix's samples, under the matrix's names for them, in the user's order
 * @param tables the content of each option that names a file, by the option's name
 * @param parts the experiments that the matrix joins, if it joins any
 * @param readsPerBase of transcripts that are to be summed, each count over the transcript's effective length in that sample
 */
public record Inputs(
        ExpressionMatrix matrix,
        Map<String, List<String>> geneAnnotations,
        SampleSheet sheet,
        Map<String, TextTable> tables,
        List<Provenance.Input> files,
        List<CombinedPart> parts,
        Optional<ExpressionMatrix> readsPerBase) {
    /** Of one experiment. */
    public Inputs(
            ExpressionMatrix matrix,
            Map<String, List<String>> geneAnnotations,
            SampleSheet sheet,
            Map<String, TextTable> tables,
            List<Provenance.Input> files) {
        this(matrix, geneAnnotations, sheet, tables, files, List.of(), Optional.empty());
    }

    public Inputs withSheet(SampleSheet other) {
        return new Inputs(matrix, geneAnnotations, other, tables, files, parts, readsPerBase);
    }

    /** With only the tables of these options. */
    public Inputs withTables(Predicate<String> kept) {
        var fewer = new LinkedHashMap<>(tables);
        fewer.keySet().removeIf(kept.negate());
        return new Inputs(
                matrix,
                geneAnnotations,
                sheet,
                fewer,
                files.stream()
                        .filter(file -> kept.test(file.role()) || !tables.containsKey(file.role()))
                        .toList(),
                parts,
                readsPerBase);
    }
}
