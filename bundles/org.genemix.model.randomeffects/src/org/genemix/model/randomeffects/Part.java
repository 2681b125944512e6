package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * Samples that no random effect connects to any others, such as the replicates of one group. Every covariance of the
 * model is block diagonal over the parts, so its matrices are no larger than a part. Rows count within the part.
 */
final class Part {
    /** What the orthogonalisation leaves of a zero. */
    private static final double ROUNDING = 1e-14;

    final int[] samples;

    /** Which columns of the orthonormal basis of X act here, and their entries. */
    final int[] fixedEffects;

    final DMatrixRMaj x;

    /** Which columns of U act here, and their entries. */
    final int[] geneEffects;

    final double[][] u;

    /** Which columns of V act here, and their entries as a matrix. */
    final int[] clusterEffects;

    final DMatrixRMaj v;
    final boolean vIsIdentity;

    /** VVᵀ, as a diagonal from the columns that have one entry, and the other columns. */
    final double[] vDiagonal;

    final List<double[]> vSpread = new ArrayList<>();

    Part(int[] samples, DMatrixRMaj basis, DMatrixRMaj allU, DMatrixRMaj allV) {
        this.samples = samples;
        fixedEffects = acting(basis, ROUNDING);
        x = CommonOps_DDRM.extract(basis, samples, samples.length, fixedEffects, fixedEffects.length, null);
        geneEffects = acting(allU, 0);
        u = Arrays.stream(geneEffects).mapToObj(column -> entries(allU, column)).toArray(double[][]::new);
        clusterEffects = acting(allV, 0);
        v = CommonOps_DDRM.extract(allV, samples, samples.length, clusterEffects, clusterEffects.length, null);
        vIsIdentity = v.numRows == v.numCols && MatrixFeatures_DDRM.isIdentity(v, 0);
        vDiagonal = new double[samples.length];
        for (int column : clusterEffects) {
            double[] entries = entries(allV, column);
            if (Arrays.stream(entries).filter(value -> value != 0).count() > 1) {
                vSpread.add(entries);
            } else {
                Arrays.setAll(vDiagonal, row -> vDiagonal[row] + entries[row] * entries[row]);
            }
        }
    }

    private int[] acting(DMatrixRMaj matrix, double zero) {
        return IntStream.range(0, matrix.numCols)
                .filter(column ->
                        Arrays.stream(samples).anyMatch(sample -> Math.abs(matrix.get(sample, column)) > zero))
                .toArray();
    }

    private double[] entries(DMatrixRMaj matrix, int column) {
        return Arrays.stream(samples)
                .mapToDouble(sample -> matrix.get(sample, column))
                .toArray();
    }

    /** Those of these samples that are in the part. */
    BitSet within(BitSet all) {
        var own = new BitSet();
        for (int sample : samples) {
            own.set(sample, all.get(sample));
        }
        return own;
    }

    int size() {
        return samples.length;
    }
}
