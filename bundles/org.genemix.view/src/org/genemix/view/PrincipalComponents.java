package org.genemix.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.experiment.prepare.Scaling;

/** The principal components of the samples, over the most variable genes. A missing cell counts as its gene's mean. */
final class PrincipalComponents {
    private static final int MOST_GENES = 1000;

    private final DMatrixRMaj directions;
    private final DMatrixRMaj singular;
    private final double total;
    private final int genes;

    private PrincipalComponents(DMatrixRMaj centred) {
        genes = centred.numRows;
        total = CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(centred, centred, null));
        var svd = DecompositionFactory_DDRM.svd(false, true, true);
        svd.decompose(centred);
        directions = svd.getV(null, false);
        singular = svd.getW(null);
        SingularOps_DDRM.descendingOrder(null, false, singular, directions, false);
    }

    static Optional<PrincipalComponents> of(ExpressionMatrix matrix) {
        ExpressionMatrix centred = Scaling.centered(matrix);
        IntFunction<DoubleStream> row =
                gene -> Arrays.stream(centred.row(gene)).map(value -> Double.isNaN(value) ? 0 : value);
        double[] squares = IntStream.range(0, matrix.geneCount())
                .mapToDouble(gene -> row.apply(gene).map(value -> value * value).sum())
                .toArray();
        double[][] rows = IntStream.range(0, squares.length)
                .filter(gene -> squares[gene] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> -squares[gene]))
                .limit(MOST_GENES)
                .map(gene -> row.apply(gene).toArray())
                .toArray(double[][]::new);
        return rows.length < 2 || matrix.sampleCount() < 3
                ? Optional.empty()
                : Optional.of(new PrincipalComponents(new DMatrixRMaj(rows)));
    }

    int genes() {
        return genes;
    }

    /** With X = U D Vᵀ, the samples' scores are the columns of V D. */
    double[] scores(int component) {
        return IntStream.range(0, directions.numRows)
                .mapToDouble(sample -> directions.get(sample, component) * singular.get(component, component))
                .toArray();
    }

    /** Of the variance: d² / ‖X‖². */
    double share(int component) {
        return Math.pow(singular.get(component, component), 2) / total;
    }
}
