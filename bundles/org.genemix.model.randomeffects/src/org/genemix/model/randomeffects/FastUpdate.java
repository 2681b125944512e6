package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.genemix.api.data.Vectors;

/** {@link ClusterUpdate} on the {@link FastRoute}, from sums over the genes that have the same cells of a part. */
final class FastUpdate {
    /** A part's complete genes are what its gaps leave of the cluster. A smaller share than this is rounding. */
    private static final double LEAST_SHARE = 1e-11;

    /** Such genes' Σ τ of the features of {@link PartCells}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Members(PartCells cells, double[] sums) {
        double size() {
            return sums[sums.length - 1];
        }
    }

    private final Design design;
    private final Cluster old;
    private final double size;
    private final List<Members> all = new ArrayList<>();
    private final double[] errorGradients;
    private final double[] cellCounts;
    private double geneGradient;
    private double geneInformation;

    /** From the cluster's sums of the features, and its posteriors if there are gaps. */
    FastUpdate(Design design, FastRoute route, Cluster old, double[] sums, double[] posteriors) {
        this.design = design;
        this.old = old;
        size = sums[sums.length - 1];
        errorGradients = new double[old.errors.length];
        cellCounts = new double[old.errors.length];
        for (PartCells cells : route.parts()) {
            all.add(new Members(cells, route.sumsOf(sums, cells)));
        }
        for (Gaps.Kind kind : route.gaps().kinds()) {
            var members = new Members(kind.cells, kind.sums(posteriors));
            double[] complete = all.get(kind.cells.index).sums();
            complete[complete.length - 1] -= members.size();
            all.add(members);
        }
        all.removeIf(members -> !(members.size() > LEAST_SHARE * size));
    }

    Cluster next() {
        if (all.isEmpty()) {
            return old;
        }
        var information = new ArrayList<DMatrixRMaj>();
        design.parts().forEach(part -> information.add(new DMatrixRMaj(part.size(), part.size())));
        double[] f = new double[design.samples()];
        all.forEach(members -> include(members, information.get(members.cells().index).data, f));
        var means = new MeanUpdate(design, old.clusterVariance, information, f);
        double[] centre = new Cluster(means.mean, means.effects, old.errors, 0, 0).conditionalMean(design);
        all.forEach(members -> addGradients(members, centre, means.doubts.get(members.cells().index).data));
        // φ ← the mean over its cells of A + A² T_aa
        double[] errors = old.errors.clone();
        for (int own = 0; own < errors.length; own++) {
            errors[own] += cellCounts[own] > 0 ? errors[own] * errors[own] * errorGradients[own] / cellCounts[own] : 0;
        }
        return new Cluster(
                means.mean,
                means.effects,
                errors,
                VarianceStep.next(
                        old.geneVariance,
                        geneGradient,
                        geneInformation,
                        design.u().size() * size),
                means.clusterVariance);
    }

    private int errorClass(PartCells cells) {
        return design.errorClass(cells.part.samples[0]);
    }

    /** Adds Σ τ B⁻¹ to the part's block of F, and Σ τ B⁻¹y to f. */
    private void include(Members members, double[] block, double[] f) {
        PartCells cells = members.cells();
        double[] w = cells.w;
        double p = 1 / old.errors[errorClass(cells)];
        double kappa = cells.kappa(p, old.geneVariance);
        double along = Vectors.dot(w, members.sums());
        for (int row = 0; row < w.length; row++) {
            f[cells.part.samples[row]] += p * members.sums()[row] - kappa * along * w[row];
            block[row * w.length + row] += members.size() * p * cells.present[row];
            double factor = members.size() * kappa * w[row];
            for (int column = 0; column < w.length; column++) {
                block[row * w.length + column] -= factor * w[column];
            }
        }
    }

    /** Adds Σ τ tr T and Σ τ uᵀTu, with T = B⁻¹(rrᵀ + C)B⁻¹ − B⁻¹, r = y − centre, and C the part's doubt. */
    private void addGradients(Members members, double[] centre, double[] doubt) {
        PartCells cells = members.cells();
        double[] w = cells.w;
        double[] sums = members.sums();
        double n = members.size();
        double level = Precision.gather(w, cells.part.samples, centre);
        // Σ τ (rrᵀ + C): its trace, and its part along w
        double trace = sums[w.length];
        double along = sums[w.length + 1] + level * (n * level - 2 * Vectors.dot(w, sums));
        for (int row = 0; row < w.length; row++) {
            double own = centre[cells.part.samples[row]];
            trace += cells.present[row] * (own * (n * own - 2 * sums[row]) + n * doubt[row * w.length + row]);
            for (int column = 0; column < w.length; column++) {
                along += n * w[row] * doubt[row * w.length + column] * w[column];
            }
        }
        double p = 1 / old.errors[errorClass(cells)];
        double kappa = cells.kappa(p, old.geneVariance);
        // B⁻¹w = shrunk · w
        double shrunk = p - kappa * cells.length;
        errorGradients[errorClass(cells)] +=
                p * p * trace - kappa * (p + shrunk) * along - n * (p * cells.count - kappa * cells.length);
        cellCounts[errorClass(cells)] += n * cells.count;
        geneGradient += shrunk * (shrunk * along - n * cells.length);
        geneInformation += n * Math.pow(shrunk * cells.length, 2);
    }
}
