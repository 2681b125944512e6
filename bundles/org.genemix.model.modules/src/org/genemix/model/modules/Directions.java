package org.genemix.model.modules;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Vectors;

/** Each gene as a {@link Vectors#direction direction} among the samples. Single precision is plenty, and halves the largest array. */
final class Directions {
    private final float[][] genes;
    private final int samples;

    /** Of logged values. */
    Directions(Dataset data) {
        samples = data.matrix().sampleCount();
        genes = new float[data.matrix().geneCount()][samples];
        IntFunction<double[]> directions = data.directions();
        for (int gene = 0; gene < genes.length; gene++) {
            narrow(directions.apply(gene), genes[gene]);
        }
    }

    private static void narrow(double[] from, float[] to) {
        for (int at = 0; at < to.length; at++) {
            to[at] = (float) from[at];
        }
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
        return IntStream.range(0, genes.length)
                .filter(gene -> gene == 0 || !Arrays.equals(genes[gene], genes[gene - 1]))
                .toArray();
    }
}
