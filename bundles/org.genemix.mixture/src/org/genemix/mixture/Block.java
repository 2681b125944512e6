package org.genemix.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genemix.api.Memberships;
import org.genemix.mixture.kernel.Kernels;
import org.genemix.mixture.kernel.Shares;
import org.genemix.mixture.kernel.Sums;

/** A run of consecutive genes, with one value for each cluster and gene. The engine reuses it. */
public final class Block {
    /** The most genes in a block. Every block starts at a multiple of this. */
    public static final int CAPACITY = 256;

    private final double[][] values;
    private final double[] largest = new double[CAPACITY];
    private final double[] totals = new double[CAPACITY];
    private double[][] scratch = new double[0][0];
    private final List<double[][]> workspaces = new ArrayList<>();
    private int start;
    private int length;
    private boolean holdsLogs = true;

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

    /**
     * Room for what a {@link Step} computes with the densities and needs again for its sums: rows as long as those of {@link
     * #values(int)}. The same slot and number of rows give the same live arrays, with whatever was left in them.
     *
     * @since 1.1 */
    public double[][] workspace(int slot, int rows) {
        while (workspaces.size() <= slot) {
            workspaces.add(new double[0][]);
        }
        if (workspaces.get(slot).length != rows) {
            workspaces.set(slot, new double[rows][CAPACITY]);
        }
        return workspaces.get(slot);
    }

    /** Replaces one cluster's values, which must be above 1e-300, by their natural logs; several times as fast as a loop.
     *
     * @since 1.1 */
    public void takeLogs(int cluster) {
        Kernels.BEST.logarithms(values[cluster], length);
    }

    /**
     * Says that this time the values are the densities themselves, which spares a log and an exp for each. Each gene's weighted
     * sum of them must lie within 1e±100.
     *
     * @since 1.1 */
    public void holdsDensities() {
        holdsLogs = false;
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
        holdsLogs = true;
    }

    /** Turns log densities into posteriors, and returns the block's log-likelihood. */
    double toPosteriors(double[] weights, double[] logWeights) {
        if (holdsLogs) {
            Kernels.BEST.normalize(values, logWeights, largest, totals, length);
        } else {
            Shares.of(values, weights, totals, largest, length);
            Arrays.fill(largest, 0);
        }
        return Sums.of(largest, length) + Sums.ofLogs(totals, length);
    }

    /** After {@link #toPosteriors}, stores each gene's log-likelihood at its place among all. */
    void storeLogLikelihoods(double[] all) {
        for (int i = 0; i < length; i++) {
            all[start + i] = largest[i] + Math.log(totals[i]);
        }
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

    /** At least so many rows, of at least this width. */
    double[][] scratch(int rows, int width) {
        if (scratch.length < rows || scratch[0].length < width) {
            scratch = new double[Math.max(rows, scratch.length)]
                    [Math.max(width, scratch.length == 0 ? 0 : scratch[0].length)];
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
