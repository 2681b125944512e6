package org.genemix.genemodel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.genemix.api.data.Vectors;

/** The eigenvectors of a symmetric matrix that is not negative, the largest first. */
final class Eigen {
    /** A smaller share of the largest eigenvalue is rounding. */
    private static final double RANK_TOLERANCE = 1e-11;

    private final double[] values;
    private final List<double[]> vectors;
    private final int rank;

    Eigen(int size, ToDoubleBiFunction<Integer, Integer> entry) {
        var matrix = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                matrix.set(row, column, entry.applyAsDouble(row, column));
                matrix.set(column, row, matrix.get(row, column));
            }
        }
        var solved = DecompositionFactory_DDRM.eig(size, true, true);
        if (!solved.decompose(matrix)) {
            throw new IllegalStateException("the eigenvalues of a symmetric matrix did not converge");
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -solved.getEigenvalue(at).real))
                .toList();
        values = order.stream().mapToDouble(at -> solved.getEigenvalue(at).real).toArray();
        vectors = order.stream()
                .map(at -> Arrays.copyOf(solved.getEigenVector(at).data, size))
                .toList();
        rank = (int) Arrays.stream(values)
                .filter(value -> value > RANK_TOLERANCE * values[0])
                .count();
    }

    /** Of the products of these vectors with each other. */
    static Eigen ofProducts(List<double[]> vectors) {
        return new Eigen(vectors.size(), (a, b) -> Vectors.dot(vectors.get(a), vectors.get(b)));
    }

    /** Σ weight × vector. */
    static double[] combine(List<double[]> vectors, double[] weights) {
        double[] sum = new double[vectors.get(0).length];
        for (int at = 0; at < weights.length; at++) {
            Factorisation.subtract(sum, vectors.get(at), -weights[at]);
        }
        return sum;
    }

    /** The eigenvectors whose eigenvalues are not 0. */
    List<double[]> range() {
        return vectors.subList(0, rank);
    }

    List<double[]> nullSpace() {
        return vectors.subList(rank, vectors.size());
    }

    /** The {@link #range}, each over the root of its eigenvalue. They combine the vectors of {@link #ofProducts} into orthonormal ones. */
    List<double[]> whitening() {
        return IntStream.range(0, rank)
                .mapToObj(at -> Arrays.stream(vectors.get(at))
                        .map(entry -> entry / Math.sqrt(values[at]))
                        .toArray())
                .toList();
    }
}
