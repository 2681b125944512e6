package org.genemix.api.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Genes by samples. A missing cell is NaN, and every other is finite. Gene names may repeat; sample names do not. */
public final class ExpressionMatrix {
    private final List<String> genes;
    private final List<String> samples;
    private final double[][] rows;

    private final @Nullable IntFunction<double[]> weights;

    /** What is found by a pass over all values. It holds in any order of rows and columns, so reordered copies share it. */
    private static final class Survey {
        private volatile @Nullable ValueScale scale;
        private volatile @Nullable Boolean isComplete;
    }

    private Survey survey = new Survey();

    private @Nullable IntFunction<GeneFit> fits;

    private ExpressionMatrix(
            List<String> genes, List<String> samples, double[][] rows, @Nullable IntFunction<double[]> weights) {
        this.weights = weights;
        this.genes = List.copyOf(genes);
        this.samples = List.copyOf(samples);
        this.rows = rows;
    }

    /** From values indexed {@code [gene][sample]}. The array is kept, so the caller must not change it. */
    public static ExpressionMatrix of(List<String> genes, List<String> samples, double[][] rows) {
        if (rows.length != genes.size() || Arrays.stream(rows).anyMatch(row -> row.length != samples.size())) {
            throw new IllegalArgumentException("the values are not " + genes.size() + " by " + samples.size());
        }
        return new ExpressionMatrix(genes, samples, rows, null);
    }

    public List<String> genes() {
        return genes;
    }

    public List<String> samples() {
        return samples;
    }

    public int geneCount() {
        return rows.length;
    }

    public int sampleCount() {
        return samples.size();
    }

    public double value(int gene, int sample) {
        return rows[gene][sample];
    }

    /** A copy of one gene's values. */
    public double[] row(int gene) {
        // Until the optimising compiler gets to a caller, clone() is a call into the virtual machine.
        return Arrays.copyOf(rows[gene], rows[gene].length);
    }

    /** Every value that is not missing, gene by gene. */
    public DoubleStream observedValues() {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(value -> !Double.isNaN(value));
    }

    /** How many of the gene's cells are not missing. */
    public int observed(int gene) {
        Boolean complete = survey.isComplete;
        if (complete == null) {
            complete = Arrays.stream(rows).allMatch(row -> observed(row) == row.length);
            survey.isComplete = complete;
        }
        return complete ? sampleCount() : observed(rows[gene]);
    }

    private static int observed(double[] row) {
        int count = 0;
        for (double value : row) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    /** The mean of the gene's values; NaN if it has none. */
    public double mean(int gene) {
        double sum = 0;
        for (double value : rows[gene]) {
            sum += Double.isNaN(value) ? 0 : value;
        }
        return sum / observed(gene);
    }

    /** These rows, in this order. */
    public ExpressionMatrix selectGenes(int[] chosen) {
        if (isEvery(chosen, rows.length)) {
            return this;
        }

        double[][] selected = Arrays.stream(chosen).mapToObj(gene -> rows[gene]).toArray(double[][]::new);
        int[] sources = chosen.clone();
        IntFunction<double[]> known = weights;
        IntFunction<GeneFit> fitted = fits;
        var selection = new ExpressionMatrix(
                Arrays.stream(chosen).mapToObj(genes::get).toList(),
                samples,
                selected,
                known == null ? null : gene -> known.apply(sources[gene]));
        selection.fits = fitted == null ? null : gene -> fitted.apply(sources[gene]);
        return selection.sharingSurvey(this, chosen, rows.length);
    }

    /** These columns, in this order. */
    public ExpressionMatrix selectSamples(int[] chosen) {
        if (isEvery(chosen, sampleCount())) {
            return this;
        }
        int[] sources = chosen.clone();
        double[][] selected = new double[rows.length][];
        Arrays.setAll(selected, gene -> Vectors.select(rows[gene], sources));
        IntFunction<double[]> known = weights;
        return new ExpressionMatrix(
                        genes,
                        Arrays.stream(chosen).mapToObj(samples::get).toList(),
                        selected,
                        known == null ? null : gene -> Vectors.select(known.apply(gene), sources))
                .sharingSurvey(this, chosen, sampleCount());
    }

    private ExpressionMatrix sharingSurvey(ExpressionMatrix source, int[] chosen, int count) {
        var taken = new BitSet(count);
        Arrays.stream(chosen).forEach(taken::set);
        survey = chosen.length == count && taken.cardinality() == count ? source.survey : survey;
        return this;
    }

    ValueScale scale() {
        ValueScale scale = survey.scale;
        if (scale == null) {
            scale = ValueScale.of(rows);
            survey.scale = scale;
        }
        return scale;
    }

    private static boolean isEvery(int[] chosen, int count) {
        return Arrays.equals(chosen, IntStream.range(0, count).toArray());
    }

    /** A matrix with the same names and weights, whose row for each gene is the new array that {@code newRow} gives. */
    public ExpressionMatrix withRows(IntFunction<double[]> newRow) {
        return of(
                        genes,
                        samples,
                        IntStream.range(0, rows.length).mapToObj(newRow).toArray(double[][]::new))
                .weightedLike(this);
    }

    /** The same values under other gene names. */
    public ExpressionMatrix withGenes(List<String> names) {
        return of(names, samples, rows).weightedLike(this);
    }

    /** The same values with weights: the function gives a new array of positive numbers for a gene, on any thread.
     *
     * @since 1.1 */
    public ExpressionMatrix withWeights(IntFunction<double[]> ofGene) {
        return new ExpressionMatrix(genes, samples, rows, ofGene);
    }

    /**
     * The same values with each gene's fit, which the function gives on any thread. The fits follow {@link #selectGenes}. Any other
     * change leaves them behind, so none is ever stale.
     *
     * @since 1.2
     */
    public ExpressionMatrix withFits(IntFunction<GeneFit> ofGene) {
        var fitted = new ExpressionMatrix(genes, samples, rows, weights);
        fitted.survey = survey;
        fitted.fits = ofGene;
        return fitted;
    }

    /**
     * The gene in the linear model of the experiment. The product gives a fit to each gene that it passes to a family.
     *
     * @since 1.2
     */
    public Optional<GeneFit> fit(int gene) {
        return Optional.ofNullable(fits).map(known -> known.apply(gene));
    }

    private ExpressionMatrix weightedLike(ExpressionMatrix other) {
        return new ExpressionMatrix(genes, samples, rows, other.weights);
    }

    /**
     * The precision of each of a gene's cells, relative to its others: 0 for a missing cell, and otherwise 1 unless the values
     * are logs of counts, of which the small ones are less sure.
     *
     * @since 1.1 */
    public double[] weights(int gene) {
        double[] own = weights == null ? new double[sampleCount()] : weights.apply(gene);
        for (int sample = 0; sample < own.length; sample++) {
            own[sample] = Double.isNaN(rows[gene][sample]) ? 0 : weights == null ? 1 : own[sample];
        }
        return own;
    }
}
