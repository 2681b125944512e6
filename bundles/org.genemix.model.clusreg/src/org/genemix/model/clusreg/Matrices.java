package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Small matrices, p × p and p × 1. Nothing here changes its arguments. */
final class Matrices {
    private Matrices() {}

    static DMatrixRMaj slice(double[] values, int at, int rows, int columns) {
        return DMatrixRMaj.wrap(rows, columns, Arrays.copyOfRange(values, at, at + rows * columns));
    }

    static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    /** a + factor · b */
    static DMatrixRMaj plus(DMatrixRMaj a, double factor, DMatrixRMaj b) {
        return CommonOps_DDRM.add(a, factor, b, null);
    }

    static DMatrixRMaj scaled(double factor, DMatrixRMaj a) {
        DMatrixRMaj copy = a.copy();
        CommonOps_DDRM.scale(factor, copy);
        return copy;
    }

    /** a bᵀ */
    static DMatrixRMaj outer(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.multTransB(a, b, null);
    }

    /** outside · inside · outsideᵀ */
    static DMatrixRMaj sandwich(DMatrixRMaj outside, DMatrixRMaj inside) {
        return outer(times(outside, inside), outside);
    }

    static DMatrixRMaj inverse(DMatrixRMaj a) {
        var inverse = new DMatrixRMaj(a.numRows, a.numRows);
        if (!CommonOps_DDRM.invert(a, inverse)) {
            inverse.fill(Double.NaN);
        }
        return inverse;
    }

    /** xᵀ a x */
    static double quadratic(DMatrixRMaj a, double[] x) {
        double sum = 0;
        for (int row = 0; row < x.length; row++) {
            for (int column = 0; column < x.length; column++) {
                sum += x[row] * a.data[row * x.length + column] * x[column];
            }
        }
        return sum;
    }

    /** Sets out = a x. */
    static void apply(DMatrixRMaj a, double[] x, double[] out) {
        for (int row = 0; row < out.length; row++) {
            double sum = 0;
            for (int column = 0; column < x.length; column++) {
                sum += a.data[row * x.length + column] * x[column];
            }
            out[row] = sum;
        }
    }

    /** The symmetric matrix with the function applied to each eigenvalue. */
    static DMatrixRMaj mapEigenvalues(DMatrixRMaj a, DoubleUnaryOperator function) {
        int size = a.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (MatrixFeatures_DDRM.hasUncountable(a)
                || !eigen.decompose(scaled(0.5, plus(a, 1, CommonOps_DDRM.transpose(a, null))))) {
            throw new ArithmeticException("a covariance matrix has no eigenvalues");
        }
        var result = new DMatrixRMaj(size, size);
        for (int index = 0; index < size; index++) {
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(index));
            CommonOps_DDRM.addEquals(
                    result, function.applyAsDouble(eigen.getEigenvalue(index).getReal()), outer(vector, vector));
        }
        return result;
    }

    static double[][] rows(DMatrixRMaj a) {
        return IntStream.range(0, a.numRows)
                .mapToObj(row -> Arrays.copyOfRange(a.data, row * a.numCols, (row + 1) * a.numCols))
                .toArray(double[][]::new);
    }
}
