package org.genemix.model.power;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Supervisor;

/** Local linear regression with tricube weights on the nearest three quarters of the points, and no robustness steps. */
final class Loess {
    private static final double SPAN = 0.75;

    /** Up to this many points the fit is made at each. Beyond, it is made at knots and interpolated, to stay linear. */
    private static final int MOST_EXACT = 6000;

    private static final int KNOTS = 1000;

    private final double[] x;
    private final double[] y;
    private final int nearest;

    private Loess(double[] xs, double[] ys) {
        int[] order = IntStream.range(0, xs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(point -> xs[point]))
                .mapToInt(Integer::intValue)
                .toArray();
        x = Arrays.stream(order).mapToDouble(point -> xs[point]).toArray();
        y = Arrays.stream(order).mapToDouble(point -> ys[point]).toArray();
        nearest = (int) (SPAN * xs.length);
    }

    /** The smooth at each of the points. */
    static double[] smooth(double[] xs, double[] ys, Supervisor supervisor) {
        var loess = new Loess(xs, ys);
        double[] sorted = loess.x;
        // Quantiles follow the crowd, and even steps cover the sparse ends.
        DoubleStream places = sorted.length <= MOST_EXACT
                ? Arrays.stream(sorted)
                : IntStream.rangeClosed(0, KNOTS)
                        .boxed()
                        .flatMapToDouble(knot -> DoubleStream.of(
                                sorted[(int) ((long) knot * (sorted.length - 1) / KNOTS)],
                                sorted[0] + (sorted[sorted.length - 1] - sorted[0]) * knot / KNOTS));
        double[] knots = places.sorted().distinct().toArray();
        double[] fitted = new double[knots.length];
        supervisor.forEach(knots.length, knot -> {
            supervisor.checkCancelled();
            fitted[knot] = loess.at(knots[knot]);
        });
        return Arrays.stream(xs)
                .map(value -> {
                    int at = Arrays.binarySearch(knots, value);
                    int above = -at - 1;
                    return at >= 0
                            ? fitted[at]
                            : fitted[above - 1]
                                    + (fitted[above] - fitted[above - 1])
                                            * (value - knots[above - 1])
                                            / (knots[above] - knots[above - 1]);
                })
                .toArray();
    }

    private double at(double centre) {
        int first = 0;
        while (first + nearest < x.length && centre - x[first] > x[first + nearest] - centre) {
            first++;
        }
        double reach = Math.max(centre - x[first], x[first + nearest - 1] - centre);
        double inverse = reach > 0 ? 1 / reach : 0;
        double total = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        for (int point = first; point < first + nearest; point++) {
            double offset = (x[point] - centre) * inverse;
            double closeness = 1 - Math.abs(offset * offset * offset);
            double weight = closeness * closeness * closeness;
            total += weight;
            sumX += weight * offset;
            sumY += weight * y[point];
            sumXx += weight * offset * offset;
            sumXy += weight * offset * y[point];
        }
        double determinant = total * sumXx - sumX * sumX;
        return determinant > 1e-12 * total * total ? (sumXx * sumY - sumX * sumXy) / determinant : sumY / total;
    }
}
