package org.genemix.genemodel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * The cosine that is closest to a profile.
 *
 * @param peak its time within the period
 * @param amplitude half the distance from trough to peak
 */
public record Rhythm(double peak, double amplitude) {
    /** Of values at some times, with a level of its own for each arm. NaN is no value. */
    public static Rhythm of(double[] times, double[] values, Factor arms, double period) {
        Function<DoubleUnaryOperator, double[]> wave = shape -> Arrays.stream(times)
                .map(time -> shape.applyAsDouble(2 * Math.PI * time / period))
                .toArray();
        LinearModel.Solution fit = new LinearModel(
                        List.of(arms), List.of(wave.apply(Math::cos), wave.apply(Math::sin)), Optional.empty())
                .under(Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? 0 : 1)
                        .toArray())
                .of(values)
                .solve(LinearModel.FIXED);
        // a cos θ + b sin θ = A cos(θ − φ)
        double turns = Math.atan2(fit.ofColumn(1), fit.ofColumn(0)) / (2 * Math.PI);
        return new Rhythm((turns - Math.floor(turns)) * period, Math.hypot(fit.ofColumn(0), fit.ofColumn(1)));
    }
}
