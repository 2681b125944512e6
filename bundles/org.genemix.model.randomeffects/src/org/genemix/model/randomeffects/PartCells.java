package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.genemix.api.data.Vectors;

/**
 * The cells that some genes have in a part with one gene effect u and one variance. With w the entries of u on those cells, a precision
 * there is p I − κ wwᵀ. So a gene enters only through the features y, Σy², (wᵀy)² and 1, in this order.
 */
final class PartCells {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    /** The place of the part among the design's. */
    final int index;

    final Part part;

    /** By row of the part: 1 for a cell that is there and 0 for one that is missing, and w. */
    final double[] present;

    final double[] w;
    final int count;

    /** wᵀw */
    final double length;

    PartCells(Design design, int index, BitSet missing) {
        this.index = index;
        part = design.parts().get(index);
        present = Arrays.stream(part.samples)
                .mapToDouble(sample -> missing.get(sample) ? 0 : 1)
                .toArray();
        w = IntStream.range(0, present.length)
                .mapToDouble(row -> present[row] * part.u[0][row])
                .toArray();
        count = (int) Vectors.dot(present, present);
        length = Vectors.dot(w, w);
    }

    int featureCount() {
        return w.length + 3;
    }

    /** From a gene's values in all samples, with 0 for a missing one. */
    double[] features(double[] y) {
        double[] row = new double[featureCount()];
        for (int at = 0; at < w.length; at++) {
            row[at] = y[part.samples[at]];
            row[w.length] += row[at] * row[at];
        }
        row[w.length + 1] = Math.pow(Vectors.dot(w, row), 2);
        row[w.length + 2] = 1;
        return row;
    }

    double kappa(double p, double geneVariance) {
        return geneVariance * p * p / (1 + geneVariance * p * length);
    }

    /** The coefficients of the features in the log density around this mean, where a cell has this variance besides the gene's effect. */
    double[] coefficients(double[] mean, double variance, double geneVariance, double logScale) {
        double p = 1 / variance;
        double kappa = kappa(p, geneVariance);
        double level = Precision.gather(w, part.samples, mean);
        double[] row = new double[featureCount()];
        double distance = 0;
        for (int at = 0; at < w.length; at++) {
            row[at] = p * present[at] * mean[part.samples[at]] - kappa * level * w[at];
            distance += row[at] * mean[part.samples[at]];
        }
        row[w.length] = -0.5 * p;
        row[w.length + 1] = 0.5 * kappa;
        row[w.length + 2] =
                -0.5 * (count * (LOG_TWO_PI + Math.log(variance)) + Math.log(1 + geneVariance * p * length) + distance)
                        - count * logScale;
        return row;
    }
}
