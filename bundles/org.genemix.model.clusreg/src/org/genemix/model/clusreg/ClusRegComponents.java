package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.Candidate;
import org.genemix.api.Memberships;
import org.genemix.api.output.Parameters;
import org.genemix.mixture.Components;
import org.genemix.mixture.Step;

/** The parameters of one structure at one K: their start, their bounds and their names. */
final class ClusRegComponents implements Components {
    private final ClusRegProblem problem;
    private final TraitDesign design;
    private final Units units;
    private final boolean sharedCovariance;
    private final int clusters;
    private final int size;

    ClusRegComponents(ClusRegProblem problem, Candidate candidate) {
        this.problem = problem;
        design = problem.design();
        units = problem.units();
        sharedCovariance = candidate.structure().equals(ClusReg.SHARED);
        clusters = candidate.clusters();
        size = design.size();
    }

    @Override
    public int parameterCount() {
        return clusters * size
                + (sharedCovariance ? 1 : clusters) * size * (size + 1) / 2
                + problem.errorCount()
                + (design.subjects() > 0 ? 1 : 0);
    }

    @Override
    public double[] guess(Memberships memberships) {
        double[][] sums = new double[clusters][size];
        double[] sizes = new double[clusters];
        for (int gene = 0; gene < memberships.genes(); gene++) {
            int k = memberships.label(gene);
            if (k != Memberships.NONE) {
                Bases.add(sums[k], memberships.weight(k, gene), problem.roughCoefficients(gene));
                sizes[k] += memberships.weight(k, gene);
            }
        }
        List<DMatrixRMaj> betas = IntStream.range(0, clusters)
                .mapToObj(k -> Matrices.scaled(sizes[k] > 0 ? 1 / sizes[k] : 0, new DMatrixRMaj(sums[k])))
                .toList();
        // A wide Σ keeps what lies along the lines out of the first error variance.
        return Estimate.pack(
                betas,
                Collections.nCopies(clusters, CommonOps_DDRM.identity(size)),
                0,
                DoubleStream.generate(problem::roughError)
                        .limit(problem.errorCount())
                        .toArray());
    }

    private Estimate view(double[] theta) {
        return new Estimate(theta, size, clusters);
    }

    @Override
    public Step step(double[] theta) {
        return new ClusRegStep(problem.values(), design, problem.complete(), sharedCovariance, view(theta));
    }

    @Override
    public void constrain(double[] theta) {
        Estimate estimate = view(theta);
        double[] valid = Estimate.pack(
                estimate.perCluster(estimate::beta),
                estimate.perCluster(k -> Matrices.mapEigenvalues(estimate.covariance(k), value -> Math.max(0, value))),
                estimate.subjectVariance(),
                estimate.errorVariances());
        System.arraycopy(valid, 0, theta, 0, theta.length);
    }

    @Override
    public Optional<String> collapse(double[] theta) {
        return Arrays.stream(view(theta).errorVariances()).anyMatch(variance -> variance < 2 * Estimate.ERROR_FLOOR)
                ? Optional.of("an error variance fell to zero")
                : Optional.empty();
    }

    @Override
    public double[] selectClusters(double[] theta, int[] sources) {
        return Components.selectParts(theta, Estimate.width(size), clusters, sources);
    }

    @Override
    public Parameters describe(double[] theta) {
        Estimate estimate = view(theta);
        double[] errors =
                Arrays.stream(estimate.errorVariances()).map(units::variance).toArray();
        Parameters parameters = Parameters.empty()
                .with("terms", design.terms())
                .with(
                        "beta",
                        estimate.perCluster(k -> units.coefficients(estimate.beta(k).data))
                                .toArray(double[][]::new))
                .with(
                        "covariance",
                        estimate.perCluster(k -> units.covariance(estimate.covariance(k)).data)
                                .toArray(double[][]::new));
        parameters = errors.length == 1
                ? parameters.with("sigma2", errors[0])
                : parameters.with("samples", problem.samples()).with("sigma2", errors);
        return design.subjects() > 0
                ? parameters.with("subjectVariance", units.variance(estimate.subjectVariance()))
                : parameters;
    }

    @Override
    public double[] read(Parameters parameters) {
        double[] errors =
                problem.errorCount() == 1 ? new double[] {parameters.number("sigma2")} : parameters.vector("sigma2");
        return Estimate.pack(
                Arrays.stream(parameters.matrix("beta"))
                        .map(units::workingCoefficients)
                        .toList(),
                Arrays.stream(parameters.matrix("covariance"))
                        .map(row -> units.workingCovariance(DMatrixRMaj.wrap(size, size, row)))
                        .toList(),
                design.subjects() > 0 ? parameters.number("subjectVariance") / units.variance(1) : 0,
                Arrays.stream(errors)
                        .map(variance -> variance / units.variance(1))
                        .toArray());
    }
}
