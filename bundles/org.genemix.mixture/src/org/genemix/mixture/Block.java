package org.genemix.mixture;

import java.util.Arrays;
import org.genemix.api.Memberships;
import org.genemix.mixture.kernel.Kernels;
import org.genemix.mixture.kernel.Sums;

/** A run of consecutive genes, with one value for each cluster and gene. The engine reuses it. */
public final class Block {
    /** The most genes in a block. Every block starts at a multiple of this. */
    public static final int CAPACITY = 256;

    private final double[][] values;
    private final double[] largest = new double[CAPACITY];
    private final double[] totals = new double[CAPACITY];
    private double[][] scratch = new double[0][0];
    private int start;
    private int length;

    Block(int clusters) {
        values = new double[clusters][CAPACITY];
    }

    /** The first gene. */
    public int start() {
        return start;
    }

    /** The number of genes. */
    public int length() {
        return length;
    }

    public int clusters() {
        return values.length;
    }

    /** The live values of one cluster; the first {@link #length()} count. */
    public double[] values(int cluster) {
        return values[cluster];
    }

    /** Visits each run, cut to this block. */
    public void forEachRun(Runs runs, Runs.Action action) {
        int end = start + length;
        for (int from = start; from < end; from = runs.end(from)) {
            action.accept(from, Math.min(end, runs.end(from)));
        }
    }

    void moveTo(int index, int genes) {
        start = index * CAPACITY;
        length = Math.min(CAPACITY, genes - start);
    }

    /** Turns log densities into posteriors, and returns the block's log-likelihood. */
    double toPosteriors(double[] logWeights) {
        Kernels.BEST.normalize(values, logWeights, largest, totals, length);
        return Sums.of(largest, length) + Sums.ofLogs(totals, length);
    }

    /** Replaces the values by given memberships. */
    void load(Memberships memberships) {
        if (memberships.hasProbabilities()) {
            for (int cluster = 0; cluster < values.length; cluster++) {
                for (int i = 0; i < length; i++) {
                    values[cluster][i] = memberships.weight(cluster, start + i);
                }
            }
            return;
        }
        for (double[] row : values) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < length; i++) {
            if (memberships.label(start + i) != Memberships.NONE) {
                values[memberships.label(start + i)][i] = 1;
            }
        }
    }

    /** A row for each cluster, of at least this width. */
    double[][] scratch(int width) {
        if (scratch.length == 0 || scratch[0].length < width) {
            scratch = new double[values.length][width];
        }
        return scratch;
    }

    double[][] values() {
        return values;
    }

    /** Stores, at each gene's place among all, the first cluster with its largest value. */
    void label(int[] labels) {
        System.arraycopy(values[0], 0, largest, 0, length);
        for (double[] row : values) {
            for (int i = 0; i < length; i++) {
                largest[i] = Math.max(largest[i], row[i]);
            }
        }
        for (int i = 0; i < length; i++) {
            int best = 0;
            while (values[best][i] < largest[i]) {
                best++;
            }
            labels[start + i] = best;
        }
    }
}
