package org.genemix.api.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** What a file held, and what was assumed in reading it. Immutable. */
public final class Reading {
    private final ExpressionMatrix matrix;
    private final SampleSheet samples;
    private final Map<String, List<String>> geneAnnotations;
    private final List<String> notes;
    private final List<String> warnings;

    private Reading(
            ExpressionMatrix matrix,
            SampleSheet samples,
            Map<String, List<String>> geneAnnotations,
            List<String> notes,
            List<String> warnings) {
        this.matrix = matrix;
        this.samples = samples;
        this.geneAnnotations = geneAnnotations;
        this.notes = notes;
        this.warnings = warnings;
    }

    public static Reading of(ExpressionMatrix matrix) {
        return new Reading(matrix, SampleSheet.of(matrix.samples()), Map.of(), List.of(), List.of());
    }

    /** A copy with a column added to the file's own sample sheet; one value for each sample, empty if missing. */
    public Reading withSampleColumn(String name, List<String> values) {
        return new Reading(matrix, samples.with(name, values), geneAnnotations, notes, warnings);
    }

    /** A copy with a column of text about the genes, such as their symbols; one value for each row. */
    public Reading withGeneAnnotation(String name, List<String> values) {
        if (values.size() != matrix.geneCount()) {
            throw new IllegalArgumentException(values.size() + " annotations for " + matrix.geneCount() + " genes");
        }
        var grown = new LinkedHashMap<>(geneAnnotations);
        grown.put(name, List.copyOf(values));
        return new Reading(matrix, samples, Collections.unmodifiableMap(grown), notes, warnings);
    }

    /** A copy that says, in a sentence, something that was guessed or left out. */
    public Reading withNote(String note) {
        return new Reading(
                matrix,
                samples,
                geneAnnotations,
                Stream.concat(notes.stream(), Stream.of(note)).toList(),
                warnings);
    }

    /** A copy with something that the user should check. */
    public Reading withWarning(String warning) {
        return new Reading(
                matrix,
                samples,
                geneAnnotations,
                notes,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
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
}
