package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.jspecify.annotations.Nullable;

/** The matrices of y = Xβ + Ub + Vc + ε, with Var ε = diag(Wφ), divided into independent {@link Part}s. */
final class Design {
    private final String name;
    private final Terms x;
    private final Terms u;
    private final Terms v;
    private final Terms w;
    private final @Nullable DoubleFunction<double[]> curve;
    private final @Nullable Cycle cycle;
    private final int[] errorClass;
    private final DMatrixRMaj basis;
    private final DMatrixRMaj triangle;
    private final List<Part> parts;

    /** {@code curve} gives the row of X at any time, for a design over time. */
    Design(
            String name,
            Terms x,
            Terms u,
            Terms v,
            Terms w,
            @Nullable DoubleFunction<double[]> curve,
            @Nullable Cycle cycle) {
        this.name = name;
        this.x = x;
        this.u = u;
        this.v = v;
        this.w = w;
        this.curve = curve;
        this.cycle = cycle;
        int samples = x.matrix().numRows;
        errorClass = IntStream.range(0, samples)
                .map(sample -> IntStream.range(0, w.size())
                        .filter(column -> w.matrix().get(sample, column) != 0)
                        .findFirst()
                        .orElseThrow())
                .toArray();
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(samples, x.size());
        qr.decompose(x.matrix().copy());
        basis = qr.getQ(null, true);
        triangle = qr.getR(null, true);
        parts = connectedSamples(samples, List.of(u.matrix(), v.matrix())).stream()
                .map(members -> new Part(members, basis, u.matrix(), v.matrix()))
                .toList();
    }

    /** Samples are connected if some random effect acts on both. */
    private static List<int[]> connectedSamples(int samples, List<DMatrixRMaj> effects) {
        int[] labels = IntStream.range(0, samples).toArray();
        for (DMatrixRMaj matrix : effects) {
            for (int column = 0; column < matrix.numCols; column++) {
                int effect = column;
                Set<Integer> joined = IntStream.range(0, samples)
                        .filter(sample -> matrix.get(sample, effect) != 0)
                        .mapToObj(sample -> labels[sample])
                        .collect(Collectors.toSet());
                Arrays.setAll(
                        labels,
                        sample -> joined.size() > 1 && joined.contains(labels[sample])
                                ? Collections.min(joined)
                                : labels[sample]);
            }
        }
        return Arrays.stream(labels)
                .distinct()
                .mapToObj(label -> IntStream.range(0, samples)
                        .filter(sample -> labels[sample] == label)
                        .toArray())
                .toList();
    }

    String name() {
        return name;
    }

    Terms x() {
        return x;
    }

    Terms u() {
        return u;
    }

    Terms v() {
        return v;
    }

    Terms w() {
        return w;
    }

    Optional<DoubleFunction<double[]>> curve() {
        return Optional.ofNullable(curve);
    }

    Optional<Cycle> cycle() {
        return Optional.ofNullable(cycle);
    }

    int samples() {
        return errorClass.length;
    }

    /** Which of the error variances the sample has. */
    int errorClass(int sample) {
        return errorClass[sample];
    }

    List<Part> parts() {
        return parts;
    }

    /** An orthonormal basis of X's columns. */
    DMatrixRMaj basis() {
        return basis;
    }

    /** The β whose Xβ is nearest to this mean. */
    double[] coefficients(double[] mean) {
        double[] beta = CommonOps_DDRM.multTransA(basis, new DMatrixRMaj(mean), null).data;
        TriangularSolver_DDRM.solveU(triangle.data, beta, beta.length);
        return beta;
    }
}
