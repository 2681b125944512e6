package org.genemix.model.modules;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Features;

/**
 * The genes as unit vectors, after the directions in which many vary have been turned down. A few broad trends then no longer hide small
 * modules. The metric is the inverse of M = C + I, where C is the covariance of the noise with a mean variance of 1.
 */
final class Space {
    static final int MOST_AXES = 200;
    private static final int GENES_FOR_AN_AXIS = 10;

    /** The genes on their principal axes, which are the samples themselves where those are few. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Plain(double[][] axes, double[][] genes, int rank) {}

    private final Plain plain;

    /** L, with L Lᵀ = M; and its inverse, which whitens. */
    private final double[][] root;

    private final double[][] inverseRoot;

    final double[][] genes;

    /** The effective number of dimensions. */
    final double dimensions;

    private Space(Plain plain, double[][] noise, Supervisor supervisor) {
        this.plain = plain;
        var metric = new DMatrixRMaj(noise);
        CommonOps_DDRM.scale(plain.rank() / CommonOps_DDRM.trace(metric), metric);
        CommonOps_DDRM.addEquals(metric, CommonOps_DDRM.identity(noise.length));
        var solved = DecompositionFactory_DDRM.chol(noise.length, true);
        if (!solved.decompose(metric)) {
            throw new IllegalStateException("the metric is not positive definite");
        }
        DMatrixRMaj lower = solved.getT(null);
        root = lower.get2DData();
        TriangularSolver_DDRM.invertLower(lower.data, noise.length);
        inverseRoot = lower.get2DData();
        genes = Rows.of(plain.genes()).projected(inverseRoot, supervisor);
        // What whitening leaves of the noise is R = I − M⁻¹, and d = tr(R)² / tr(R²).
        double[][] inverse = Rows.cross(inverseRoot, inverseRoot);
        double trace = 0;
        double squares = 0;
        for (int axis = 0; axis < inverse.length; axis++) {
            inverse[axis][axis] -= 1;
            trace += inverse[axis][axis];
            squares += Vectors.dot(inverse[axis], inverse[axis]);
        }
        dimensions = trace * trace / squares;
    }

    /** In which all variation counts as noise. */
    static Space of(Rows directions, int samples, Supervisor supervisor) {
        int rank = Math.min(samples - 1, Math.min(MOST_AXES, Math.max(2, directions.count() / GENES_FOR_AN_AXIS)));
        double[][] axes = rank < samples - 1
                ? PrincipalAxes.of(directions, samples, rank, supervisor)
                : CommonOps_DDRM.identity(samples).get2DData();
        double[][] genes = rank < samples - 1
                ? directions.projected(axes, supervisor)
                : IntStream.range(0, directions.count())
                        .mapToObj(directions.source())
                        .toArray(double[][]::new);
        return new Space(
                new Plain(axes, genes, rank),
                Rows.of(genes)
                        .sum(
                                supervisor,
                                axes.length,
                                axes.length,
                                (sums, first, rows) -> Rows.add(sums, Rows.cross(rows, rows))),
                supervisor);
    }

    /** In which only these residuals, one for each of this space's genes, count as noise. */
    Space around(Rows residuals, Supervisor supervisor) {
        Features back = Rows.features(root);
        return new Space(
                plain,
                residuals.sum(supervisor, root.length, root.length, (sums, first, rows) -> {
                    double[][] noise = Rows.units(back.multiply(rows));
                    Rows.add(sums, Rows.cross(noise, noise));
                }),
                supervisor);
    }

    /** The axes of this space, each with a weight for each sample. */
    double[][] axes() {
        return Rows.features(Rows.transposed(plain.axes())).multiply(inverseRoot);
    }
}
