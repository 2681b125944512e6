package org.genemix.result;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Table;

/** One of several experiments whose values stand side by side in one matrix, as changes from each one's own reference.
 *
 * @param description what it was, in a few words
 * @param groups its groups' names in the joined sheet, in the order of the axes' values
 * @param axes for each axis of a profile, its value in each group; none if the groups are the axes
 * @param fits a row for each gene of the joined matrix, with the {@link #FIT} and then the profile and its precisions. It is NaN where this experiment lacks the gene, and a cohort's has no column */
public record CombinedPart(
        String name, String description, List<String> groups, List<double[]> axes, ExpressionMatrix fits) {
    /** Of a source among the inputs of a result. */
    public static final String ROLE = "result";
    // The columns of the joined sheet.
    public static final String SET = "data set";
    public static final String SERIES = "series";
    public static final String LEVEL = "level";
    public static final String GROUP = "group";
    public static final List<String> COLUMNS = List.of(SET, SERIES, LEVEL, GROUP);
    public static final List<String> FIT = List.of("degrees", "variance", "noiseDegrees", "F", "p");

    /** Fits from their rows, which are all of one length. */
    public static ExpressionMatrix fits(List<String> genes, double[][] rows) {
        return ExpressionMatrix.of(genes, columns(rows[0].length), rows);
    }

    /** Names for so many columns of {@link #fits}. */
    public static List<String> columns(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    public boolean isCohort() {
        return fits.sampleCount() == 0;
    }

    /** A row for each part of these inputs. */
    public static Table table(Inputs inputs) {
        List<CombinedPart> parts = inputs.parts();
        ExpressionMatrix matrix = inputs.matrix();
        List<String> sets = inputs.sheet().text(SET);
        List<int[]> samples = parts.stream()
                .map(part -> IntStream.range(0, sets.size())
                        .filter(sample -> sets.get(sample).equals(part.name()))
                        .toArray())
                .toList();
        List<BitSet> genes = samples.stream()
                .map(own -> {
                    var present = new BitSet();
                    IntStream.range(0, matrix.geneCount())
                            .filter(gene ->
                                    Arrays.stream(own).anyMatch(sample -> !Double.isNaN(matrix.value(gene, sample))))
                            .forEach(present::set);
                    return present;
                })
                .toList();
        return Table.of(Result.DATA_SETS, "The data sets", parts.size())
                .withCaption(
                        "genes counts those that passed its own filters, and matched those of them that another set has too.")
                .texts("dataSet", row -> parts.get(row).name())
                .numbers("samples", row -> samples.get(row).length)
                .numbers("genes", row -> genes.get(row).cardinality())
                .numbers(
                        "matched",
                        row -> genes.get(row).stream()
                                .filter(gene -> genes.stream()
                                                .filter(other -> other.get(gene))
                                                .count()
                                        > 1)
                                .count())
                .texts("what", row -> parts.get(row).description());
    }
}
