package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.Arrays;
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
    final int[] samples;

    /** The rows of the orthonormal basis of X. */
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
        x = CommonOps_DDRM.extract(
                basis,
                samples,
                samples.length,
                IntStream.range(0, basis.numCols).toArray(),
                basis.numCols,
                null);
        geneEffects = acting(allU);
        u = Arrays.stream(geneEffects).mapToObj(column -> entries(allU, column)).toArray(double[][]::new);
        clusterEffects = acting(allV);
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

    private int[] acting(DMatrixRMaj matrix) {
        return IntStream.range(0, matrix.numCols)
                .filter(column -> Arrays.stream(samples).anyMatch(sample -> matrix.get(sample, column) != 0))
                .toArray();
    }

    private double[] entries(DMatrixRMaj matrix, int column) {
        return Arrays.stream(samples)
                .mapToDouble(sample -> matrix.get(sample, column))
                .toArray();
    }

    int size() {
        return samples.length;
    }
}
