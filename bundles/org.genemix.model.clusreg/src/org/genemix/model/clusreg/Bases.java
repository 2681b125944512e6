package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.List;
import org.genemix.api.data.Vectors;

/** Orthonormal bases of vectors with one entry for each sample. */
final class Bases {
    /** What is left of a vector that lies in the span of others, relative to its length. */
    private static final double DEPENDENT = 1e-9;

    private Bases() {}

    /** target += factor · other */
    static void add(double[] target, double factor, double[] other) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * other[i];
        }
    }

    /** Appends the unit vector along what the basis lacks of this one; false, and no change, if it lacks nothing. */
    static boolean extend(List<double[]> basis, double[] vector) {
        double[] rest = vector.clone();
        // A second pass removes what rounding left of the first.
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(unit -> add(rest, -Vectors.dot(unit, rest), unit));
        }
        double length = Math.sqrt(Vectors.dot(rest, rest));
        if (!(length > DEPENDENT * Math.sqrt(Vectors.dot(vector, vector)))) {
            return false;
        }
        return basis.add(Arrays.stream(rest).map(value -> value / length).toArray());
    }
}
