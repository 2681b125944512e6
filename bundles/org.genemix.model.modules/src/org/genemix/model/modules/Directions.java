package org.genemix.model.modules;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Vectors;

/** Each gene as a {@link Vectors#direction direction} among the samples. Single precision is plenty, and halves the largest array. */
final class Directions {
    private final float[][] genes;
    private final int samples;

    /** With several data sets, a direction is those in each, weighted by their samples. */
    Directions(Dataset data) {
        ExpressionMatrix matrix = data.matrix();
        samples = matrix.sampleCount();
        genes = new float[matrix.geneCount()][];
        List<int[]> sets = sets(data);
        Arrays.setAll(genes, gene -> direction(matrix.row(gene), sets));
    }

    private float[] direction(double[] values, List<int[]> sets) {
        float[] all = new float[samples];
        for (int[] set : sets) {
            double[] own = Vectors.direction(cells(values, set));
            double weight = Math.sqrt((double) set.length / samples);
            for (int at = 0; at < set.length; at++) {
                all[set[at]] = (float) (weight * own[at]);
            }
        }
        return all;
    }

    /** The samples of each data set. */
    static List<int[]> sets(Dataset data) {
        return data.design()
                .dataSets()
                .map(data::groups)
                .map(sets -> IntStream.range(0, sets.size()).mapToObj(sets::members).toList())
                .orElse(List.of(IntStream.range(0, data.matrix().sampleCount()).toArray()));
    }

    static double[] cells(double[] values, int[] samples) {
        double[] cells = new double[samples.length];
        for (int at = 0; at < cells.length; at++) {
            cells[at] = values[samples[at]];
        }
        return cells;
    }

    int samples() {
        return samples;
    }

    double[] of(int gene) {
        float[] stored = genes[gene];
        double[] direction = new double[samples];
        for (int sample = 0; sample < direction.length; sample++) {
            direction[sample] = stored[sample];
        }
        return direction;
    }

    Rows all() {
        return new Rows(genes.length, this::of);
    }

    /** The genes that are no copy of the one before, as repeated rows and resampled genes are. A copy would vouch for its twin. */
    int[] distinct() {
        return IntStream.range(0, genes.length).filter(gene -> gene == 0 || !Arrays.equals(genes[gene], genes[gene - 1])).toArray();
    }
}
