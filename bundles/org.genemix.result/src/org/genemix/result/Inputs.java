package org.genemix.result;

import java.util.List;
import java.util.Map;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/**
 * All that an analysis reads. A result stores it, so that it can be repeated when the files are gone.
 *
 * @param matrix as it was read, before any preparation
 * @param geneAnnotations columns of text with one value for each row of the matrix
 * @param sheet rows for some or all of the matrix's samples, under the matrix's names for them, in the user's order
 * @param tables the content of each option that names a file, by the option's name
 */
public record Inputs(
        ExpressionMatrix matrix,
        Map<String, List<String>> geneAnnotations,
        SampleSheet sheet,
        Map<String, TextTable> tables,
        List<Provenance.Input> files) {
    public Inputs withSheet(SampleSheet other) {
        return new Inputs(matrix, geneAnnotations, other, tables, files);
    }
}
