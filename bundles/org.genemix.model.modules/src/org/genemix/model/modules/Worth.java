package org.genemix.model.modules;

import java.util.stream.IntStream;
import org.genemix.api.data.Vectors;

/** What a pass over the genes says of each module: its size, and what the likelihood would lose without it. */
final class Worth {
    /** The fewest genes in a module. */
    static final int SMALLEST = 5;

    /** Below this probability z, −ln(1 − z) − z is z²/2 + z³/3. */
    private static final double SLIGHT = 0.01;

    private final double[] sizes;
    private final double[] gains;
    private final double[] squares;

    Worth(int modules) {
        sizes = new double[modules];
        gains = new double[modules];
        squares = new double[modules];
    }

    /** Adds a gene, given its {@link Mixture#odds} and those of no module. */
    void add(float[] correlations, double[] odds, double total, double none) {
        for (int module = 0; module < sizes.length; module++) {
            double z = odds[module] / total;
            sizes[module] += z;
            squares[module] += correlations[module] * correlations[module];
            gains[module] += z < SLIGHT
                    ? z * z * (0.5 + z / 3)
                    : Math.log(total / (z < 0.5 ? total - odds[module] : without(module, odds, none))) - z;
        }
    }

    /** Subtracting it from the total would leave only rounding. */
    private double without(int module, double[] odds, double none) {
        double rest = none;
        for (int other = 0; other < sizes.length; other++) {
            rest += other == module ? 0 : odds[other];
        }
        return rest;
    }

    Worth plus(Worth other) {
        Vectors.add(sizes, 1, other.sizes);
        Vectors.add(gains, 1, other.gains);
        Vectors.add(squares, 1, other.squares);
        return this;
    }

    /** Each module's gain over its cost. A mere factor along its direction, which all genes load on a little, would gain something too. */
    double[] ratios(Space space) {
        int genes = space.genes.length;
        return IntStream.range(0, sizes.length)
                .mapToDouble(module -> {
                    double spread = Math.max(1, space.dimensions * squares[module] / genes);
                    return gains[module]
                            / (space.dimensions / 4 * Math.log(genes) + genes / 4.0 * (spread - 1 - Math.log(spread)));
                })
                .toArray();
    }

    boolean isLargeEnough(int module) {
        return sizes[module] >= SMALLEST;
    }
}
