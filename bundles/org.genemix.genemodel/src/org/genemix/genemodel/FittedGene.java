package org.genemix.genemodel;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.ProfileAxes;

/** One row of a matrix with its estimate. What follows quickly from the two is not kept. */
public final class FittedGene implements GeneFit {
    private final ModelLayout layout;
    private final ExpressionMatrix matrix;
    private final int row;
    private final GeneEstimate estimate;
    private final DoubleSupplier rate;

    FittedGene(ModelLayout layout, ExpressionMatrix matrix, int row, GeneEstimate estimate, DoubleSupplier rate) {
        this.layout = layout;
        this.matrix = matrix;
        this.row = row;
        this.estimate = estimate;
        this.rate = rate;
    }

    /**
     * What is subtracted from each sample to take out the batches and, of the subjects, the covariates and the reference arm's course,
     * those that are wanted.
     */
    public double[] effects(Set<Design.Feature> wanted) {
        double[] effects = estimate.solution()
                .map(known -> layout.effects(known, matrix.row(row), wanted))
                .orElseGet(() -> new double[matrix.sampleCount()]);
        if (wanted.contains(Design.Feature.RESPONSE)
                && !layout.data.design().response().isEmpty()) {
            double[] course = fittedMeans();
            Factorisation.subtract(course, layout.axes.toGroups(profile()), 1);
            double level = Arrays.stream(course).average().orElse(0);
            Arrays.setAll(effects, sample -> effects[sample] + course[layout.groups.levelOf(sample)] - level);
        }
        return effects;
    }

    private double[] nuisance() {
        return effects(EnumSet.of(Design.Feature.SUBJECTS, Design.Feature.COVARIATES));
    }

    private double[] fittedMeans() {
        double[] effects = nuisance();
        LinearModel.Solution solution = estimate.solution().orElseThrow();
        return Arrays.stream(layout.groups.firsts())
                .mapToDouble(sample -> solution.fitted(sample) - effects[sample])
                .toArray();
    }

    private double[] sums(IntToDoubleFunction ofSample) {
        double[] sums = new double[layout.groups.size()];
        for (int sample = 0; sample < matrix.sampleCount(); sample++) {
            sums[layout.groups.levelOf(sample)] +=
                    Double.isNaN(matrix.value(row, sample)) ? 0 : ofSample.applyAsDouble(sample);
        }
        return sums;
    }

    /** Each group's mean of the values less the nuisance. */
    private double[] average(IntToDoubleFunction weight, double ofNone) {
        double[] effects = nuisance();
        double[] means = sums(sample -> weight.applyAsDouble(sample) * (matrix.value(row, sample) - effects[sample]));
        double[] totals = sums(weight);
        for (int group = 0; group < means.length; group++) {
            means[group] = totals[group] > 0 ? means[group] / totals[group] : ofNone;
        }
        return means;
    }

    /** In a plain design, replicates count alike here, as a reader of the table would average them. */
    @Override
    public double[] means() {
        if (estimate.profile().isEmpty()) {
            return average(sample -> 1, Double.NaN);
        }
        double[] means = fittedMeans();
        if (!estimate.profile().get().isDetermined()) {
            double[] cells = sums(sample -> 1);
            Arrays.setAll(means, group -> cells[group] > 0 ? means[group] : Double.NaN);
        }
        return means;
    }

    @Override
    public ProfileAxes axes() {
        return layout.axes;
    }

    @Override
    public double[] profile() {
        return estimate.profile().map(own -> own.coordinates().clone()).orElseGet(() -> average(weights(), 0));
    }

    @Override
    public double[] precisions() {
        return estimate.profile().map(own -> own.precisions().clone()).orElseGet(() -> sums(weights()));
    }

    private IntToDoubleFunction weights() {
        double[] weights = matrix.weights(row);
        return sample -> weights[sample];
    }

    @Override
    public int degrees() {
        return estimate.tests().get(0).degrees();
    }

    @Override
    public double variance() {
        return estimate.variance();
    }

    @Override
    public double noiseDegrees() {
        return estimate.noiseDegrees();
    }

    @Override
    public double statistic() {
        return estimate.tests().get(0).statistic();
    }

    @Override
    public double pValue() {
        return estimate.tests().get(0).pValue();
    }

    @Override
    public double q() {
        return rate.getAsDouble();
    }
}
