package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.mixture.Runs;

/** The genes' values over their overall SD, and which cells each gene has. */
final class Genes {
    private final double scale;
    private final double[][] values;
    private final List<BitSet> missing = new ArrayList<>();
    private final Runs runs;
    private final double[][] profiles;

    Genes(ExpressionMatrix matrix) {
        double mean = matrix.observedValues().average().orElseThrow();
        scale = Math.sqrt(matrix.observedValues()
                .map(value -> Math.pow(value - mean, 2))
                .average()
                .orElseThrow());
        if (scale == 0) {
            throw new InputException("Every value is the same, so there is nothing to cluster.");
        }
        values = new double[matrix.geneCount()][];
        for (int gene = 0; gene < values.length; gene++) {
            double[] row = matrix.row(gene);
            var absent = new BitSet(0);
            IntStream.range(0, row.length)
                    .filter(sample -> Double.isNaN(row[sample]))
                    .forEach(absent::set);
            values[gene] = Arrays.stream(row)
                    .map(value -> Double.isNaN(value) ? 0 : value / scale)
                    .toArray();
            missing.add(absent);
        }
        runs = Runs.of(missing);
        profiles = IntStream.range(0, values.length).mapToObj(this::filled).toArray(double[][]::new);
    }

    int count() {
        return values.length;
    }

    double scale() {
        return scale;
    }

    /** The gene's live values; 0 where one is missing. */
    double[] values(int gene) {
        return values[gene];
    }

    BitSet missing(int gene) {
        return missing.get(gene);
    }

    Runs runs() {
        return runs;
    }

    /** The live values, with a missing one set to the gene's mean. For starts only: the likelihood imputes nothing. */
    double[][] profiles() {
        return profiles;
    }

    private double[] filled(int gene) {
        double[] row = values[gene];
        if (missing(gene).isEmpty()) {
            return row;
        }
        double mean = Arrays.stream(row).sum() / (row.length - missing(gene).cardinality());
        return IntStream.range(0, row.length)
                .mapToDouble(sample -> missing(gene).get(sample) ? mean : row[sample])
                .toArray();
    }

    /** Sets out to the gene's values less the mean, and returns it. What stands at a missing cell is never used. */
    double[] residuals(int gene, double[] mean, double[] out) {
        double[] row = values[gene];
        for (int sample = 0; sample < out.length; sample++) {
            out[sample] = row[sample] - mean[sample];
        }
        return out;
    }

    boolean anyMissing() {
        return runs.end(0) < count() || !missing(0).isEmpty();
    }
}
