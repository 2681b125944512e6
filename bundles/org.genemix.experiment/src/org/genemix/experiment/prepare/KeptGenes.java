package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.GeneFit;
import org.genemix.experiment.Statistics;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;

/** The data as they stand, and for every gene of the input either its present row or the reason why it has none. */
final class KeptGenes {
    private final List<String> names;
    private final String[] reasons;
    private final Journal journal;
    private Dataset data;

    /** For each present row, its row in the input. */
    private int[] origins;

    private final List<GeneName> geneNames;

    KeptGenes(Dataset data, Journal journal) {
        this(data, data.matrix().genes().stream().map(GeneName::of).toList(), journal);
    }

    KeptGenes(Dataset data, List<GeneName> geneNames, Journal journal) {
        this.geneNames = geneNames;
        this.data = data;
        this.journal = journal;
        names = data.matrix().genes();
        reasons = new String[names.size()];
        Arrays.fill(reasons, "");
        origins = IntStream.range(0, names.size()).toArray();
    }

    Dataset data() {
        return data;
    }

    ExpressionMatrix matrix() {
        return data.matrix();
    }

    IntStream rows() {
        return IntStream.range(0, origins.length);
    }

    /** Adds to what the data say of themselves. */
    void describe(UnaryOperator<Dataset> addition) {
        data = addition.apply(data);
    }

    /** The function takes a gene's place in the input. */
    void giveFits(IntFunction<GeneFit> fits) {
        int[] genes = origins;
        data = data.withMatrix(matrix().withFits(row -> fits.apply(genes[row])));
    }

    /** Records a step that changed the values. */
    void change(String step, String description, ExpressionMatrix changed) {
        data = data.withMatrix(changed);
        journal.step(step.replace("--", ""), description, 0, changed.geneCount(), changed.sampleCount());
    }

    /** Records a step that removes the rows for which there is a reason; returns how many. */
    int filter(String step, String description, IntFunction<Optional<String>> reason) {
        int before = origins.length;
        IntStream.range(0, before).forEach(row -> reason.apply(row).ifPresent(why -> reasons[origins[row]] = why));
        int[] kept = IntStream.range(0, before)
                .filter(row -> reasons[origins[row]].isEmpty())
                .toArray();
        if (kept.length == 0) {
            String earlier = journal.steps().stream()
                    .filter(done -> done.genesRemoved() > 0)
                    .map(done -> " Before that, " + done.name() + " removed " + done.genesRemoved() + ".")
                    .collect(Collectors.joining());
            throw new InputException("No gene is left: " + step + " removed all " + Names.count(before, "gene") + " ("
                    + reasons[origins[0]] + ")." + earlier
                    + " Relax the option, or check the data with 'genemix inspect'.");
        }
        select(kept);
        journal.step(step.replace("--", ""), description, before - kept.length, kept.length, matrix().sampleCount());
        return before - kept.length;
    }

    int filter(String step, String description, String reason, IntPredicate removed) {
        return filter(step, description, row -> removed.test(row) ? Optional.of(reason) : Optional.empty());
    }

    /** Puts the rows in an order that depends only on their content: see {@link Dataset}. */
    void sort() {
        select(canonicalOrder(matrix()));
    }

    static int[] canonicalOrder(ExpressionMatrix matrix) {
        boolean anyMissing =
                IntStream.range(0, matrix.geneCount()).anyMatch(row -> matrix.observed(row) < matrix.sampleCount());
        double[] firsts =
                anyMissing || matrix.sampleCount() == 0 ? new double[matrix.geneCount()] : Statistics.column(matrix, 0);
        return SampleChoice.sorted(IntStream.range(0, matrix.geneCount()).toArray(), (a, b) -> {
            // Most pairs differ at once, and then no row need be fetched.
            int order = Double.compare(firsts[a], firsts[b]);
            for (int sample = 0; anyMissing && order == 0 && sample < matrix.sampleCount(); sample++) {
                order = Boolean.compare(Double.isNaN(matrix.value(a, sample)), Double.isNaN(matrix.value(b, sample)));
            }
            for (int sample = 0; order == 0 && sample < matrix.sampleCount(); sample++) {
                order = Double.compare(matrix.value(a, sample), matrix.value(b, sample));
            }
            return order != 0
                    ? order
                    : matrix.genes().get(a).compareTo(matrix.genes().get(b));
        });
    }

    private void select(int[] rows) {
        data = data.withMatrix(matrix().selectGenes(rows));
        origins = Arrays.stream(rows).map(row -> origins[row]).toArray();
    }

    int origin(int row) {
        return origins[row];
    }

    /** The present rows, in the order of the input. */
    int[] inputOrder() {
        return Arrays.stream(rowsOfInput()).filter(row -> row >= 0).toArray();
    }

    /** The names of all input genes. */
    List<String> names() {
        return names;
    }

    List<GeneName> geneNames() {
        return geneNames;
    }

    int[] rowsOfInput() {
        int[] rows = new int[names.size()];
        Arrays.fill(rows, -1);
        IntStream.range(0, origins.length).forEach(row -> rows[origins[row]] = row);
        return rows;
    }

    /** Every input gene in input order: a present one as the function gives it, and any other as excluded. */
    List<GeneResult> genes(IntFunction<GeneResult> ofRow) {
        int[] rows = rowsOfInput();
        return IntStream.range(0, rows.length)
                .mapToObj(gene -> reasons[gene].isEmpty()
                        ? ofRow.apply(rows[gene])
                        : new GeneResult(names.get(gene), GeneResult.EXCLUDED, Double.NaN, reasons[gene], List.of()))
                .toList();
    }
}
