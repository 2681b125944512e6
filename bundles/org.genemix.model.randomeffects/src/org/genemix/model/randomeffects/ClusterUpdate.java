package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Features;

/** One cluster's M-step in any design. It reads the genes twice, since their residuals depend on the new ĉ. */
final class ClusterUpdate {
    /** Genes with one pattern of missing cells, their B⁻¹, and the sum of their posteriors. */
    private record Run(int from, int to, Precision precision, double size) {}

    private final Design design;
    private final Genes genes;
    private final Cluster old;
    private final double[] posteriors;

    private final List<Run> runs = new ArrayList<>();

    /** Σ τ (T)_aa for each sample, and Σ τ tr UᵀTU, with T = ssᵀ − B⁻¹ + B⁻¹VQVᵀB⁻¹. */
    private final double[] errorGradients;

    private double geneGradient;
    private double geneInformation;

    ClusterUpdate(Design design, Genes genes, Cluster old, double[] posteriors) {
        this.design = design;
        this.genes = genes;
        this.old = old;
        this.posteriors = posteriors;
        errorGradients = new double[design.samples()];
    }

    Cluster next() {
        MeanUpdate means = updateMeans();
        if (runs.isEmpty()) {
            return old;
        }
        double[] centre = new Cluster(means.mean, means.effects, old.errors, 0, 0).conditionalMean(design);
        double[] cells = new double[old.errors.length];
        for (Run run : runs) {
            addResiduals(run, centre);
            for (int part = 0; part < design.parts().size(); part++) {
                addExpectations(run, part, means.doubts.get(part));
            }
            for (int sample = 0; sample < centre.length; sample++) {
                cells[design.errorClass(sample)] += run.precision().diagonal(sample) > 0 ? run.size() : 0;
            }
        }
        // φ ← the mean over its cells of A + A² T_aa
        double[] errors = old.errors.clone();
        for (int sample = 0; sample < centre.length; sample++) {
            int own = design.errorClass(sample);
            errors[own] += cells[own] > 0 ? old.errors[own] * old.errors[own] * errorGradients[sample] / cells[own] : 0;
        }
        double geneVariance = VarianceStep.next(
                old.geneVariance,
                geneGradient,
                geneInformation,
                design.u().size() * runs.stream().mapToDouble(Run::size).sum());
        return new Cluster(means.mean, means.effects, errors, geneVariance, means.clusterVariance);
    }

    private MeanUpdate updateMeans() {
        List<DMatrixRMaj> information = design.parts().stream()
                .map(part -> new DMatrixRMaj(part.size(), part.size()))
                .toList();
        double[] f = new double[design.samples()];

        double[] total = new double[f.length];
        for (int from = 0; from < genes.count(); from = genes.runs().end(from)) {
            double size = 0;
            for (int gene = from; gene < genes.runs().end(from); gene++) {
                if (posteriors[gene] >= Features.NEGLIGIBLE) {
                    add(total, posteriors[gene], genes.values(gene));
                    size += posteriors[gene];
                }
            }
            include(from, genes.runs().end(from), genes.missing(from), total, size, information, f);
            Arrays.fill(total, 0);
        }
        return new MeanUpdate(design, old.clusterVariance, information, f);
    }

    /** Adds a run with this Σ τ y and Σ τ to F and f. */
    private void include(
            int from, int to, BitSet missing, double[] total, double size, List<DMatrixRMaj> information, double[] f) {
        if (size > 0) {
            var precision = new Precision(design, old, 0, missing);
            runs.add(new Run(from, to, precision, size));
            for (int part = 0; part < information.size(); part++) {
                precision.addTo(information.get(part), part, size);
            }
            double[] solved = new double[f.length];
            precision.solve(total, solved);
            add(f, 1, solved);
        }
    }

    static void add(double[] target, double factor, double[] other) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * other[i];
        }
    }

    /** The term ssᵀ, with s = B⁻¹(y − Xβ − Vĉ). */
    private void addResiduals(Run run, double[] centre) {
        double[] residuals = new double[centre.length];
        double[] s = new double[centre.length];
        for (int gene = run.from(); gene < run.to(); gene++) {
            double weight = posteriors[gene];
            if (weight >= Features.NEGLIGIBLE) {
                run.precision().solve(genes.residuals(gene, centre, residuals), s);
                for (int sample = 0; sample < s.length; sample++) {
                    errorGradients[sample] += weight * s[sample] * s[sample];
                }
                for (Part part : design.parts()) {
                    for (double[] column : part.u) {
                        double along = Precision.gather(column, part.samples, s);
                        geneGradient += weight * along * along;
                    }
                }
            }
        }
    }

    /** The terms B⁻¹CB⁻¹ − B⁻¹ of one part, with C = VQVᵀ and B⁻¹ = diag(p) − Σ ggᵀ. */
    private void addExpectations(Run run, int index, DMatrixRMaj doubt) {
        Part part = design.parts().get(index);
        double[][] terms = run.precision().terms(index);
        double[] diagonal = new double[part.size()];
        for (double[] g : terms) {
            double[] cg = times(doubt, g);
            for (int row = 0; row < g.length; row++) {
                diagonal[row] += g[row] * (g[row] - 2 * run.precision().diagonal(part.samples[row]) * cg[row]);
            }
            for (double[] other : terms) {
                double cross = Vectors.dot(other, cg);
                for (int row = 0; row < g.length; row++) {
                    diagonal[row] += g[row] * other[row] * cross;
                }
            }
        }
        for (int row = 0; row < diagonal.length; row++) {
            double p = run.precision().diagonal(part.samples[row]);
            errorGradients[part.samples[row]] += run.size() * (diagonal[row] + p * (p * doubt.get(row, row) - 1));
        }
        for (double[] column : part.u) {
            double[] t = run.precision().solve(index, column);
            geneGradient += run.size() * (Vectors.dot(t, times(doubt, t)) - Vectors.dot(t, column));
            for (double[] other : part.u) {
                geneInformation += run.size() * Math.pow(Vectors.dot(t, other), 2);
            }
        }
    }

    private static double[] times(DMatrixRMaj matrix, double[] vector) {
        return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
    }
}
