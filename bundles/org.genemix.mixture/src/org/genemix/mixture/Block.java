package org.genemix.mixture;

import java.util.Arrays;
import org.genemix.api.Memberships;

/** A run of consecutive genes, with one value for each cluster and gene. The engine reuses it. */
public final class Block {
    /** The most genes in a block. Every block starts at a multiple of this. */
    public static final int CAPACITY = 256;

    private final double[][] values;
    private final double[] largest = new double[CAPACITY];
    private final double[] totals = new double[CAPACITY];
    private final double[] scratch = new double[CAPACITY];
    private final int[] positions = new int[CAPACITY];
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

    /** Scratch space for listing some of the genes. */
    int[] positions() {
        return positions;
    }

    void moveTo(int index, int genes) {
        start = index * CAPACITY;
        length = Math.min(CAPACITY, genes - start);
    }

    /** Turns log densities into posteriors, and returns the block's log-likelihood. */
    double toPosteriors(double[] logWeights) {
        // ln Σ_k π_k f_k = m + ln Σ_k exp(ln π_k + ln f_k − m), with m the largest term
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        Arrays.fill(totals, 0);
        for (int cluster = 0; cluster < values.length; cluster++) {
            Kernels.shiftAndTrackMaximum(values[cluster], logWeights[cluster], largest, length);
        }
        for (double[] row : values) {
            Kernels.exponentiate(row, largest, totals, scratch, length);
        }
        double logLikelihood = Kernels.sum(largest, length) + Kernels.sumOfLogs(totals, length);
        Kernels.invert(totals, length);
        for (double[] row : values) {
            Kernels.multiply(row, totals, length);
        }
        return logLikelihood;
    }

    /** Replaces the values by given memberships. */
    void load(Memberships memberships) {
        for (int cluster = 0; cluster < values.length; cluster++) {
            for (int i = 0; i < length; i++) {
                values[cluster][i] = memberships.weight(cluster, start + i);
            }
        }
    }
}
