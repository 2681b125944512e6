package org.genemix.genemodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.VariancePrior;
import org.genemix.api.data.Vectors;
import org.jspecify.annotations.Nullable;

/** Fits genes in turn. One with the same weights as the last reuses its equations. For one thread. */
final class GeneSolver {
    private final ModelLayout layout;
    /** The whole model, and then one without each term. */
    private final List<LinearModel> models;

    private final @Nullable Equations[] equations;

    private double[] values = new double[0];
    private double[] weights = new double[0];

    GeneSolver(ModelLayout layout, List<LinearModel> withoutTerms) {
        this.layout = layout;
        models = Stream.concat(Stream.of(layout.whole), withoutTerms.stream()).toList();
        equations = new Equations[models.size()];
    }

    /** Turns to this gene. */
    GeneSolver on(ExpressionMatrix matrix, int gene) {
        values = matrix.row(gene);
        weights = matrix.weights(gene);
        return this;
    }

    private Equations equations(int model) {
        Equations known = equations[model];
        if (known == null || !known.has(weights)) {
            known = models.get(model).under(weights);
            equations[model] = known;
        }
        return known;
    }

    /** Whether the values differ by no more than the rounding of earlier steps. */
    boolean isConstant() {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return !(high - low > 1e-12 * Math.abs(high));
    }

    /** A sum of squares on its degrees of freedom. */
    record Residual(double squares, int degrees) {}

    /** What a model leaves, with subjects as fixed effects. */
    Residual residual(int model) {
        return isConstant() || (model == 0 && !layout.isGrouped())
                ? new Residual(0, 0)
                : new Residual(
                        equations(model).of(values).squares(LinearModel.FIXED),
                        equations(model).degreesLeft(LinearModel.FIXED));
    }

    /** The posterior of the subjects' ratio, from the restricted likelihood with the noise variance integrated out. */
    double[] posterior(SubjectRatios ratios, VariancePrior prior) {
        Equations whole = equations(0);
        Equations.RightSide gene = whole.of(values);
        int degrees = whole.degreesLeft(0);
        return ratios.posterior(ratio -> -0.5
                * (whole.at(ratio).logDeterminant()
                        + (prior.degrees() + degrees) * Math.log(prior.moderate(gene.squares(ratio), degrees))));
    }

    /** The ratios at which a gene is tested, each with its probability, and the one at which it is estimated. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ratios(double[] values, double[] weights, double own) {}

    private Ratios ratios(Optional<SubjectRatios> subjects, Optional<VariancePrior> prior) {
        if (subjects.isEmpty() || prior.isEmpty()) {
            double ratio = layout.nuisance.subjects.isEmpty() ? LinearModel.FIXED : 1;
            return new Ratios(new double[] {ratio}, new double[] {1}, ratio);
        }
        double[] posterior = posterior(subjects.get(), prior.get());
        double[] grid = new double[posterior.length];
        Arrays.setAll(grid, subjects.get()::ratio);
        return new Ratios(grid, posterior, subjects.get().mean(posterior));
    }

    /** The information on the profile's axes. */
    ToDoubleBiFunction<Integer, Integer> information(Optional<SubjectRatios> subjects, Optional<VariancePrior> prior) {
        Factorisation factors = equations(0).at(ratios(subjects, prior).own());
        return (a, b) -> factors.information(layout.axes.count(), a, b);
    }

    /** The estimate, and the test of each term. */
    GeneEstimate fit(Optional<SubjectRatios> subjects, Optional<VariancePrior> prior) {
        Ratios ratios = ratios(subjects, prior);
        Equations whole = equations(0);
        Equations.RightSide gene = whole.of(values);
        int left = layout.isGrouped() ? whole.degreesLeft(ratios.own()) : 0;
        DoubleUnaryOperator squares = ratio -> layout.isGrouped() ? gene.squares(ratio) : 0;
        double own = squares.applyAsDouble(ratios.own());
        double[] atRatios = new double[ratios.values().length];
        Arrays.setAll(
                atRatios,
                at -> atRatios.length == 1
                        ? own
                        : ratios.weights()[at] > 0 ? squares.applyAsDouble(ratios.values()[at]) : 0);
        var tests = new ArrayList<GeneEstimate.Test>(models.size() - 1);
        for (int model = 1; model < models.size(); model++) {
            int tested = isConstant() ? 0 : equations(model).degreesLeft(ratios.own()) - left;
            tests.add(
                    prior.isEmpty() || tested <= 0
                            ? new GeneEstimate.Test(Double.NaN, Math.max(0, tested), Double.NaN)
                            : test(
                                    equations(model).of(values),
                                    tested,
                                    new Residual(own, left),
                                    atRatios,
                                    ratios,
                                    prior.get()));
        }
        Optional<LinearModel.Solution> solution = layout.nuisance.isEmpty() && layout.axes.holdLevel()
                ? Optional.empty()
                : Optional.of(gene.solve(ratios.own()));
        return new GeneEstimate(
                solution,
                layout.axes.holdLevel()
                        ? Optional.empty()
                        : Optional.of(profile(solution.orElseThrow(), whole.at(ratios.own()))),
                prior.map(known -> known.moderate(own, left)).orElse(Double.NaN),
                prior.map(known -> known.degrees() + left).orElse(Double.NaN),
                tests);
    }

    /** Moderated F (Smyth 2004). With subjects its p-value is averaged over the ratio's posterior, and F is the one that has that p-value. */
    private static GeneEstimate.Test test(
            Equations.RightSide without,
            int tested,
            Residual whole,
            double[] atRatios,
            Ratios ratios,
            VariancePrior prior) {
        DoubleBinaryOperator statistic = (ratio, squares) ->
                Math.max(0, without.squares(ratio) - squares) / tested / prior.moderate(squares, whole.degrees());
        double denominator = prior.degrees() + whole.degrees();
        double own = statistic.applyAsDouble(ratios.own(), whole.squares());
        if (atRatios.length == 1) {
            return new GeneEstimate.Test(own, tested, Tails.above(own, tested, denominator));
        }
        double tail = 0;
        for (int at = 0; at < atRatios.length; at++) {
            if (ratios.weights()[at] > 0) {
                tail += ratios.weights()[at]
                        * Tails.above(statistic.applyAsDouble(ratios.values()[at], atRatios[at]), tested, denominator);
            }
        }
        return new GeneEstimate.Test(Tails.statistic(tail, tested, denominator, own), tested, Math.min(1, tail));
    }

    private GeneEstimate.Profile profile(LinearModel.Solution solution, Factorisation factors) {
        int count = layout.axes.count();
        int first = layout.nuisance.columns.size() + layout.axes.columnCount() - count;
        double[] coordinates = new double[count];
        double[] precisions = new double[count];
        Arrays.setAll(coordinates, axis -> solution.ofColumn(first + axis));
        Arrays.setAll(precisions, axis -> factors.information(count, axis, axis));
        if (factors.determines(count)) {
            return new GeneEstimate.Profile(coordinates, precisions, true);
        }
        // Of the many solutions, the shortest: 0 in each direction of which the gene's values say nothing.
        double[] shortest = new double[count];
        for (double[] direction : new Eigen(count, (a, b) -> factors.information(count, a, b)).range()) {
            Factorisation.subtract(shortest, direction, -Vectors.dot(direction, coordinates));
        }
        return new GeneEstimate.Profile(shortest, precisions, false);
    }
}
