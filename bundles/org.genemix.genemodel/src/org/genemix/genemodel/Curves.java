package org.genemix.genemodel;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.data.Vectors;

/** Bases of curves over the distinct times, without the constant: each curve is 0 at the first time. */
final class Curves {
    private Curves() {}

    /**
     * For each of the ascending times, the values of the curves.
     *
     * @param size with the constant; with 0, or as many as there are times, each time has a mean of its own
     */
    static double[][] of(double[] times, int size, OptionalDouble period) {
        double[][] rows;
        if (size == 0 || size >= times.length) {
            rows = new double[times.length][times.length - 1];
            for (int time = 1; time < times.length; time++) {
                rows[time][time - 1] = 1;
            }
        } else {
            rows = period.isPresent() ? harmonics(times, size / 2, period.getAsDouble()) : spline(times, size);
        }
        double[] first = rows[0].clone();
        Arrays.stream(rows).forEach(row -> Factorisation.subtract(row, first, 1));
        return rows;
    }

    private static double[][] harmonics(double[] times, int count, double period) {
        double[][] rows = new double[times.length][2 * count];
        for (int time = 0; time < times.length; time++) {
            for (int harmonic = 0; harmonic < count; harmonic++) {
                double angle = 2 * Math.PI * (harmonic + 1) * times[time] / period;
                rows[time][2 * harmonic] = Math.cos(angle);
                rows[time][2 * harmonic + 1] = Math.sin(angle);
            }
        }
        return rows;
    }

    /** The natural cubic splines that are 1 at one knot and 0 at the others. The knots are quantiles of the times. */
    private static double[][] spline(double[] times, int size) {
        double[] knots = IntStream.range(0, size)
                .mapToDouble(knot -> Vectors.quantile(times, knot / (size - 1.0)))
                .toArray();
        DMatrixRMaj bends = secondDerivatives(knots);
        double[][] rows = new double[times.length][size - 1];
        int left = 0;
        for (int time = 0; time < times.length; time++) {
            while (left < size - 2 && times[time] > knots[left + 1]) {
                left++;
            }
            double h = knots[left + 1] - knots[left];
            double b = (times[time] - knots[left]) / h;
            double a = 1 - b;
            for (int curve = 1; curve < size; curve++) {
                // a y₀ + b y₁ + ((a³ − a) y₀″ + (b³ − b) y₁″) h² / 6
                rows[time][curve - 1] = (curve == left ? a : curve == left + 1 ? b : 0)
                        + ((a * a * a - a) * bends.get(left, curve) + (b * b * b - b) * bends.get(left + 1, curve))
                                * h
                                * h
                                / 6;
            }
        }
        return rows;
    }

    /** At each knot, of each of those splines. They are 0 at both ends, and within they make the slope continuous. */
    private static DMatrixRMaj secondDerivatives(double[] knots) {
        DMatrixRMaj system = CommonOps_DDRM.identity(knots.length);
        var slopes = new DMatrixRMaj(knots.length, knots.length);
        for (int knot = 1; knot < knots.length - 1; knot++) {
            double before = knots[knot] - knots[knot - 1];
            double after = knots[knot + 1] - knots[knot];
            system.set(knot, knot - 1, before / 6);
            system.set(knot, knot, (before + after) / 3);
            system.set(knot, knot + 1, after / 6);
            slopes.set(knot, knot - 1, 1 / before);
            slopes.set(knot, knot, -1 / before - 1 / after);
            slopes.set(knot, knot + 1, 1 / after);
        }
        var bends = new DMatrixRMaj(knots.length, knots.length);
        CommonOps_DDRM.solve(system, slopes, bends);
        return bends;
    }
}
