package org.genemix.model.randomeffects;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A periodic mean: a constant, and a cosine and a sine for each harmonic.
 *
 * @param estimated whether the period was found from the data, and so counts as a parameter
 */
record Cycle(double period, int harmonics, boolean estimated) {
    List<String> terms() {
        return Stream.concat(
                        Stream.of("intercept"),
                        IntStream.rangeClosed(1, harmonics).boxed().flatMap(h -> Stream.of("cos" + h, "sin" + h)))
                .toList();
    }

    double[] row(double time) {
        double[] row = new double[1 + 2 * harmonics];
        row[0] = 1;
        for (int h = 1; h <= harmonics; h++) {
            row[2 * h - 1] = Math.cos(2 * Math.PI * h * time / period);
            row[2 * h] = Math.sin(2 * Math.PI * h * time / period);
        }
        return row;
    }

    /** a cos x + b sin x = amplitude · cos(x − phase) */
    static double amplitude(double[] beta, int harmonic) {
        return Math.hypot(beta[2 * harmonic - 1], beta[2 * harmonic]);
    }

    /** From 0 up to 2π. */
    static double phase(double[] beta, int harmonic) {
        double angle = Math.atan2(beta[2 * harmonic], beta[2 * harmonic - 1]);
        return angle < 0 ? angle + 2 * Math.PI : angle;
    }
}
