package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;

/**
 * A design matrix with named columns, and one row for each sample.
 *
 * @param shown the columns in the order in which the user expects them
 */
record Terms(List<String> names, DMatrixRMaj matrix, List<Integer> shown) {
    /** Columns of length 1 whose least singular value is below this are dependent. */
    private static final double RANK_TOLERANCE = 1e-8;

    static Terms of(List<String> names, int samples, IntFunction<double[]> row) {
        return new Terms(
                names,
                new DMatrixRMaj(IntStream.range(0, samples).mapToObj(row).toArray(double[][]::new)),
                IntStream.range(0, names.size()).boxed().toList());
    }

    /** A column for each group. The columns are in canonical order, so that no sum depends on the order of a file. */
    static Terms indicators(Grouping groups, int samples) {
        Grouping canonical = groups.canonical();
        var matrix = new DMatrixRMaj(samples, groups.size());
        IntStream.range(0, samples).forEach(sample -> matrix.set(sample, canonical.levelOf(sample), 1));
        return new Terms(
                canonical.levels(),
                matrix,
                Arrays.stream(groups.canonicalLevels()).boxed().toList());
    }

    static Terms constant(String name, int samples) {
        return of(List.of(name), samples, sample -> new double[] {1});
    }

    static Terms identity(Dataset data) {
        return new Terms(
                data.matrix().samples(),
                CommonOps_DDRM.identity(data.matrix().sampleCount()),
                Arrays.stream(data.fileOrder()).boxed().toList());
    }

    int size() {
        return names.size();
    }

    List<String> shownNames() {
        return shown.stream().map(names::get).toList();
    }

    /** One value for each column, put in the order shown. */
    double[] inShownOrder(double[] values) {
        return shown.stream().mapToDouble(column -> values[column]).toArray();
    }

    /** The inverse of {@link #inShownOrder}. */
    double[] fromShownOrder(double[] values) {
        double[] own = new double[values.length];
        IntStream.range(0, values.length).forEach(at -> own[shown.get(at)] = values[at]);
        return own;
    }

    /** The matrix times these coefficients. */
    double[] times(double[] coefficients) {
        return CommonOps_DDRM.mult(matrix, new DMatrixRMaj(coefficients), null).data;
    }

    /** Whether the first {@code count} columns are independent, whatever their scales. */
    boolean isIndependent(int count) {
        DMatrixRMaj part = CommonOps_DDRM.extract(matrix, 0, matrix.numRows, 0, count);
        double[] lengths = Arrays.stream(CommonOps_DDRM.columnsToVector(part, null))
                .mapToDouble(NormOps_DDRM::normF)
                .toArray();
        // A sine sampled at its zeros is rounding, which scaling would blow up.
        if (count > matrix.numRows || Arrays.stream(lengths).anyMatch(length -> length < 1e-10)) {
            return false;
        }
        CommonOps_DDRM.divideCols(part, lengths);
        return SingularOps_DDRM.rank(part, RANK_TOLERANCE) == count;
    }
}
