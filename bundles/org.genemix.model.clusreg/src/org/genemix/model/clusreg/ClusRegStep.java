package org.genemix.model.clusreg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.mixture.Block;
import org.genemix.mixture.Step;
import org.jspecify.annotations.Nullable;

/**
 * One iteration. The M-step treats as missing the coefficients b that a complete gene would show, which are N(β, Ω)
 * with Ω = Σ + H⁻¹. Their mean and covariance give β and Σ in closed form, so Σ reaches its boundary in one step where
 * the paper's EM would crawl.
 */
final class ClusRegStep implements Step {
    private final Genes genes;
    private final TraitDesign design;
    private final @Nullable CompleteGenes complete;
    private final boolean sharedCovariance;
    private final Estimate estimate;
    private final List<DMatrixRMaj> betas;
    private final List<DMatrixRMaj> covariances;
    private final double[] errors;
    private final DMatrixRMaj information;
    private final List<DMatrixRMaj> omegas;
    private final List<DMatrixRMaj> precisions;
    private final double[][] coefficients;
    private final double[] noConstants;

    /** Runs by their first gene, kept between the two halves of their block's turn. */
    private final Map<Integer, RunStep> runs = new ConcurrentHashMap<>();

    ClusRegStep(
            Genes genes,
            TraitDesign design,
            @Nullable CompleteGenes complete,
            boolean sharedCovariance,
            Estimate estimate) {
        this.genes = genes;
        this.design = design;
        this.complete = complete;
        this.sharedCovariance = sharedCovariance;
        this.estimate = estimate;
        betas = estimate.perCluster(estimate::beta);
        covariances = estimate.perCluster(estimate::covariance);
        errors = estimate.errorVariances();
        information = complete == null
                ? estimate.metric(design, genes.complete()).information()
                : sphericalInformation(errors[0]);
        DMatrixRMaj sampling = Matrices.inverse(information);
        omegas = covariances.stream()
                .map(covariance -> Matrices.plus(covariance, 1, sampling))
                .toList();
        precisions = omegas.stream().map(Matrices::inverse).toList();
        coefficients = complete == null
                ? new double[0][]
                : estimate.perCluster(k -> complete.coefficients(betas.get(k), precisions.get(k), errors[0]))
                        .toArray(double[][]::new);
        noConstants = new double[betas.size()];
    }

    private DMatrixRMaj sphericalInformation(double error) {
        return Matrices.scaled(
                design.samples() / Math.max(error, Estimate.ERROR_FLOOR), CommonOps_DDRM.identity(design.size()));
    }

    private int featureSums() {
        return complete == null ? 0 : betas.size() * complete.features().count();
    }

    @Override
    public int sumCount() {
        return featureSums() + Gradients.length(design.size(), betas.size(), errors.length);
    }

    private Gradients gradients(double[] sums) {
        return new Gradients(sums, featureSums(), design.size(), betas.size(), errors.length);
    }

    @Override
    public void logDensities(Block block) {
        if (complete != null) {
            complete.features().evaluate(block, noConstants, coefficients);
        }
        block.forEachRun(genes.runs(), (from, to) -> {
            if (complete == null || !genes.isComplete(from)) {
                RunStep run = complete == null
                        ? new GeneRun(genes, estimate.metric(design, genes.cells(from)), betas, covariances)
                        : complete.others()
                                .step(genes.cells(from), Math.max(errors[0], Estimate.ERROR_FLOOR), betas, covariances);
                run.logDensities(block, from, to);
                runs.put(from, run);
            }
        });
    }

    @Override
    public void accumulate(Block block, double[] sums) {
        if (complete != null) {
            complete.features().accumulate(block, sums);
        }
        block.forEachRun(
                genes.runs(),
                (from, to) -> Optional.ofNullable(runs.remove(from))
                        .ifPresent(run -> run.accumulate(block, from, to, gradients(sums))));
    }

    @Override
    public double[] maximize(double[] sums, double[] sizes) {
        Gradients gradients = gradients(sums);
        var newBetas = new ArrayList<DMatrixRMaj>();
        var scatters = new ArrayList<DMatrixRMaj>();
        var pooled = new DMatrixRMaj(design.size(), design.size());
        for (int k = 0; k < sizes.length; k++) {
            if (complete != null) {
                complete.addGradients(sums, k, betas.get(k), precisions.get(k), errors[0], gradients);
            }
            // E(b − β) = Ωz, and E(b − β)(b − β)ᵀ = Ω + Ω(zzᵀ − XᵀV⁻¹X)Ω
            DMatrixRMaj move = Matrices.scaled(1 / sizes[k], Matrices.times(omegas.get(k), gradients.score(k)));
            DMatrixRMaj around =
                    Matrices.plus(omegas.get(k), 1 / sizes[k], Matrices.sandwich(omegas.get(k), gradients.spread(k)));
            newBetas.add(Matrices.plus(betas.get(k), 1, move));
            scatters.add(Matrices.plus(around, -1, Matrices.outer(move, move)));
            CommonOps_DDRM.addEquals(pooled, sizes[k] / Arrays.stream(sizes).sum(), scatters.get(k));
        }
        double[] newErrors = IntStream.range(0, errors.length)
                .mapToDouble(index -> gradients.newError(index, errors[index]))
                .toArray();
        // Only with one error variance does b not depend on it, so that the new value can be used at once.
        DMatrixRMaj root = Matrices.mapEigenvalues(
                complete == null ? information : sphericalInformation(newErrors[0]), Math::sqrt);
        DMatrixRMaj inverseRoot = Matrices.inverse(root);
        // Where H is the identity, the best Σ ≥ 0 is the scatter less I, with negative eigenvalues set to zero.
        UnaryOperator<DMatrixRMaj> excess = scatter -> Matrices.sandwich(
                inverseRoot,
                Matrices.mapEigenvalues(Matrices.sandwich(root, scatter), value -> Math.max(0, value - 1)));
        List<DMatrixRMaj> newCovariances = sharedCovariance
                ? Collections.nCopies(sizes.length, excess.apply(pooled))
                : scatters.stream().map(excess).toList();
        return Estimate.pack(
                newBetas, newCovariances, gradients.newSubjectVariance(estimate.subjectVariance()), newErrors);
    }
}
