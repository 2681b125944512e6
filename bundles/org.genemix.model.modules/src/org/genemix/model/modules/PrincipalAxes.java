package org.genemix.model.modules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.genemix.api.Supervisor;
import org.genemix.mixture.Features;

/** The directions among the samples along which the genes vary most. */
final class PrincipalAxes {
    /** With more than this many samples for each axis, iteration is quicker than solving for them all, and linear in the samples. */
    private static final int SOLVED = 2;

    private static final int ROUNDS = 3;

    private PrincipalAxes() {}

    /** Orthonormal rows that span the first so many. */
    static double[][] of(Rows genes, int samples, int count, Supervisor supervisor) {
        if (samples <= SOLVED * Space.MOST_AXES) {
            return largest(
                    genes.sum(
                            supervisor,
                            samples,
                            samples,
                            (sums, first, rows) -> Rows.add(sums, Rows.cross(rows, rows))),
                    count);
        }
        // Any start will do, so every seed has the same.
        var random = new SplittableRandom(1);
        double[][] axes = new double[count][];
        Arrays.setAll(axes, axis -> random.doubles(samples, -1, 1).toArray());
        for (int round = 0; round < ROUNDS; round++) {
            // A ← A XᵀX
            Features onto = Rows.features(axes);
            axes = orthonormal(genes.sum(
                    supervisor,
                    count,
                    samples,
                    (sums, first, rows) -> Rows.add(sums, Rows.cross(onto.multiply(rows), rows))));
        }
        return axes;
    }

    private static double[][] largest(double[][] products, int count) {
        var solved = DecompositionFactory_DDRM.eig(products.length, true, true);
        if (!solved.decompose(new DMatrixRMaj(products))) {
            throw new IllegalStateException("the eigenvalues of a symmetric matrix did not converge");
        }
        return IntStream.range(0, products.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -solved.getEigenvalue(at).real))
                .limit(count)
                .map(at -> Arrays.copyOf(solved.getEigenVector(at).data, products.length))
                .toArray(double[][]::new);
    }

    private static double[][] orthonormal(double[][] rows) {
        var solved = DecompositionFactory_DDRM.qr(rows[0].length, rows.length);
        if (!solved.decompose(new DMatrixRMaj(Rows.transposed(rows)))) {
            throw new IllegalStateException("the principal axes could not be made orthogonal");
        }
        return Rows.transposed(solved.getQ(null, true).get2DData());
    }
}
