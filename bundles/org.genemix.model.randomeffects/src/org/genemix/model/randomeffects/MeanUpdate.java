package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.data.Vectors;

/**
 * The new β, ĉ and θ_c of one cluster, from F = Σ τ B⁻¹ and f = Σ τ B⁻¹y.
 *
 * <p>The paper alternates between β and ĉ, which crawls because ĉ absorbs nearly any error in β. This solves the two
 * equations together, which has the same fixed points.
 */
final class MeanUpdate {
    /** Keeps β finite where no gene of the cluster has a value. */
    private static final double RIDGE = 1e-13;

    final double[] mean;
    final double[] effects;
    final double clusterVariance;

    /** For each part, VQVᵀ: the covariance of Vc given the data. */
    final List<DMatrixRMaj> doubts = new ArrayList<>();

    /** {@code information} holds F's block for each part. */
    MeanUpdate(Design design, double variance, List<DMatrixRMaj> information, double[] f) {
        int size = design.x().size();
        var normal = new DMatrixRMaj(size, size);
        var right = new DMatrixRMaj(size, 1);
        var shrinkages = new ArrayList<DMatrixRMaj>();
        double trace = 0;
        double traceOfSquare = 0;
        for (int index = 0; index < information.size(); index++) {
            Part part = design.parts().get(index);
            DMatrixRMaj block = information.get(index);
            // With H = VᵀFV and M = (I + θ_c H)⁻¹, Q = θ_c M, and MH is the precision of what the data say of c.
            DMatrixRMaj h = part.vIsIdentity ? block : CommonOps_DDRM.multTransA(part.v, times(block, part.v), null);
            DMatrixRMaj shrinkage = inverse(CommonOps_DDRM.add(CommonOps_DDRM.identity(h.numRows), variance, h, null));
            DMatrixRMaj precision = times(shrinkage, h);
            trace += CommonOps_DDRM.trace(precision);
            traceOfSquare += Vectors.dot(precision.data, precision.data);
            DMatrixRMaj doubt = part.vIsIdentity
                    ? shrinkage.copy()
                    : CommonOps_DDRM.multTransB(times(part.v, shrinkage), part.v, null);
            CommonOps_DDRM.scale(variance, doubt);
            shrinkages.add(shrinkage);
            doubts.add(doubt);
            // Generalised least squares with c integrated out: the weights are F − F VQVᵀ F.
            DMatrixRMaj fx = times(block, part.x);
            DMatrixRMaj free = CommonOps_DDRM.subtract(part.x, times(doubt, fx), null);
            addAt(part.fixedEffects, part.fixedEffects, CommonOps_DDRM.multTransA(free, fx, null), normal);
            addAt(part.fixedEffects, new int[1], CommonOps_DDRM.multTransA(free, within(part, f), null), right);
        }
        CommonOps_DDRM.addEquals(
                normal, RIDGE * CommonOps_DDRM.trace(normal) + Double.MIN_NORMAL, CommonOps_DDRM.identity(size));
        mean = times(design.basis(), solve(normal, right)).data;
        effects = new double[design.v().size()];
        double squares = 0;
        for (int index = 0; index < information.size(); index++) {
            Part part = design.parts().get(index);
            // ĉ = θ_c z, with z = M Vᵀ(f − F Xβ)
            DMatrixRMaj rest =
                    CommonOps_DDRM.subtract(within(part, f), times(information.get(index), within(part, mean)), null);
            double[] z = times(shrinkages.get(index), CommonOps_DDRM.multTransA(part.v, rest, null)).data;
            for (int effect = 0; effect < z.length; effect++) {
                effects[part.clusterEffects[effect]] = variance * z[effect];
            }
            squares += Vectors.dot(z, z);
        }
        // (ĉᵀĉ + tr Q)/q = θ_c + θ_c² (zᵀz − tr MH)/q
        clusterVariance = VarianceStep.next(variance, squares - trace, traceOfSquare, effects.length);
    }

    private static DMatrixRMaj within(Part part, double[] whole) {
        var own = new DMatrixRMaj(part.size(), 1);
        Arrays.setAll(own.data, row -> whole[part.samples[row]]);
        return own;
    }

    private static void addAt(int[] rows, int[] columns, DMatrixRMaj part, DMatrixRMaj whole) {
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                whole.add(rows[row], columns[column], part.get(row, column));
            }
        }
    }

    private static DMatrixRMaj solve(DMatrixRMaj positive, DMatrixRMaj right) {
        var solution = new DMatrixRMaj(right.numRows, 1);
        if (right.numRows > 0 && !CommonOps_DDRM.solveSPD(positive, right, solution)) {
            solution.fill(Double.NaN);
        }
        return solution;
    }

    private static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    private static DMatrixRMaj inverse(DMatrixRMaj positive) {
        if (positive.numRows > 0 && !CommonOps_DDRM.invertSPD(positive.copy(), positive)) {
            positive.fill(Double.NaN);
        }
        return positive;
    }
}
