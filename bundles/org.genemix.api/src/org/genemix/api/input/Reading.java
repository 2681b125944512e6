package org.genemix.api.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;

/** What a file held, and what was assumed in reading it. Immutable. */
public final class Reading {
    private final ExpressionMatrix matrix;
    // These are set only on a copy that no one else has yet.
    private SampleSheet samples;
    private Map<String, List<String>> geneAnnotations = Map.of();
    private List<String> notes = List.of();
    private List<String> warnings = List.of();
    private List<ColumnRole> roles = List.of();
    private Optional<ValueScale> scale = Optional.empty();
    private Optional<ExpressionMatrix> readsPerBase = Optional.empty();

    private Reading(ExpressionMatrix matrix) {
        this.matrix = matrix;
        samples = SampleSheet.of(matrix.samples());
    }

    public static Reading of(ExpressionMatrix matrix) {
        return new Reading(matrix);
    }

    private Reading copy(ExpressionMatrix values, Consumer<Reading> change) {
        var copy = new Reading(values);
        copy.samples = values.samples().equals(matrix.samples()) ? samples : copy.samples;
        copy.geneAnnotations = geneAnnotations;
        copy.notes = notes;
        copy.warnings = warnings;
        copy.roles = roles;
        copy.scale = scale;
        copy.readsPerBase = readsPerBase.filter(known -> known.samples().equals(values.samples()));
        change.accept(copy);
        return copy;
    }

    /** A copy with other values for the same rows. If their samples are others, it has no sheet.
     *
     * @since 1.1 */
    public Reading withMatrix(ExpressionMatrix values) {
        if (values.geneCount() != matrix.geneCount()) {
            throw new IllegalArgumentException(values.geneCount() + " rows for " + matrix.geneCount() + " genes");
        }
        return copy(values, unchanged -> {});
    }

    /** A copy with a column added to the file's own sample sheet; one value for each sample, empty if missing. */
    public Reading withSampleColumn(String name, List<String> values) {
        return copy(matrix, copy -> copy.samples = samples.with(name, values));
    }

    /** A copy with a column of text about the genes, such as their symbols; one value for each row. */
    public Reading withGeneAnnotation(String name, List<String> values) {
        if (values.size() != matrix.geneCount()) {
            throw new IllegalArgumentException(values.size() + " annotations for " + matrix.geneCount() + " genes");
        }
        var grown = new LinkedHashMap<>(geneAnnotations);
        grown.put(name, List.copyOf(values));
        return copy(matrix, copy -> copy.geneAnnotations = Collections.unmodifiableMap(grown));
    }

    /** A copy that says, in a sentence, something that was guessed or left out. */
    public Reading withNote(String note) {
        return copy(
                matrix,
                copy -> copy.notes =
                        Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** A copy with something that the user should check. */
    public Reading withWarning(String warning) {
        return copy(
                matrix,
                copy -> copy.warnings =
                        Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** A copy that says what each of the file's columns was taken for.
     *
     * @since 1.1 */
    public Reading withRoles(List<ColumnRole> columns) {
        return copy(matrix, copy -> copy.roles = List.copyOf(columns));
    }

    /** A copy whose format says what its values are, whatever they look like.
     *
     * @since 1.1 */
    public Reading withScale(ValueScale known) {
        return copy(matrix, copy -> copy.scale = Optional.of(known));
    }

    /** A copy with each count over its transcript's effective length in that sample. With these, a switch of isoform is no change of the gene.
     *
     * @since 1.2
     */
    public Reading withReadsPerBase(ExpressionMatrix rates) {
        if (!rates.genes().equals(matrix.genes()) || !rates.samples().equals(matrix.samples())) {
            throw new IllegalArgumentException("the rates are not of the matrix's genes and samples");
        }
        return copy(matrix, copy -> copy.readsPerBase = Optional.of(rates));
    }

    /** See {@link #withReadsPerBase}.
     *
     * @since 1.2
     */
    public Optional<ExpressionMatrix> readsPerBase() {
        return readsPerBase;
    }

    public ExpressionMatrix matrix() {
        return matrix;
    }

    /** What the file itself says of its samples. */
    public SampleSheet samples() {
        return samples;
    }

    public Map<String, List<String>> geneAnnotations() {
        return geneAnnotations;
    }

    public List<String> notes() {
        return notes;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** What each column of the file was taken for.
     *
     * @since 1.1 */
    public List<ColumnRole> roles() {
        return roles;
    }

    /** What the format says that the values are.
     *
     * @since 1.1 */
    public Optional<ValueScale> scale() {
        return scale;
    }
}
