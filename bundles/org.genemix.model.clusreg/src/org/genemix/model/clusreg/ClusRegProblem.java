package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.Candidate;
import org.genemix.api.InputException;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Options;
import org.genemix.api.output.Findings;
import org.genemix.mixture.Components;
import org.genemix.mixture.MixtureFit;
import org.genemix.mixture.MixtureProblem;
import org.jspecify.annotations.Nullable;

/** The family on one data set. */
final class ClusRegProblem extends MixtureProblem {
    /** Keeps the rough line of a gene with very few values near flat. */
    private static final double RIDGE = 0.01;

    private final Dataset data;
    private final TraitDesign design;
    private final Genes values;
    private final @Nullable CompleteGenes complete;
    private final String covariance;
    private final int errorCount;
    private final double[][] roughCoefficients;
    private final double roughError;

    ClusRegProblem(Dataset data, Options options) {
        super(data.matrix().geneCount());
        this.data = data;
        design = new TraitDesign(data, options);
        values = new Genes(data.matrix(), design);
        covariance = options.get(ClusReg.COVARIANCE);
        errorCount = options.get(ClusReg.RESIDUAL).equals(ClusReg.SHARED) ? 1 : design.samples();
        complete = errorCount == 1 && design.subjects() == 0 ? new CompleteGenes(values, design) : null;
        roughCoefficients = new double[genes()][design.size()];
        double squares = 0;
        double degrees = 0;
        for (int from = 0; from < genes(); from = values.runs().end(from)) {
            Metric plain = Metric.plain(design, values.cells(from));
            DMatrixRMaj inverse = Matrices.inverse(Matrices.plus(
                    plain.information(), values.isComplete(from) ? 0 : RIDGE, CommonOps_DDRM.identity(design.size())));
            for (int gene = from; gene < values.runs().end(from); gene++) {
                double[] y = values.values(gene);
                double[] g = plain.project(y);
                Matrices.apply(inverse, g, roughCoefficients[gene]);
                squares += Vectors.dot(y, plain.apply(y)) - Vectors.dot(g, roughCoefficients[gene]);
                degrees += Math.max(0, plain.cells().degrees - design.size());
            }
        }
        if (!(degrees > 0 && squares / degrees > 2 * Estimate.ERROR_FLOOR)) {
            throw new InputException(
                    "Every gene lies exactly on its line, so there is no error to estimate. This model needs more samples than coefficients, with measured values.");
        }
        roughError = squares / degrees;
    }

    TraitDesign design() {
        return design;
    }

    Genes values() {
        return values;
    }

    Units units() {
        return new Units(design, values.centre(), values.scale());
    }

    /** Null if the fast route does not apply. */
    @Nullable
    CompleteGenes complete() {
        return complete;
    }

    List<String> samples() {
        return data.matrix().samples();
    }

    /** The number of error variances. */
    int errorCount() {
        return errorCount;
    }

    /** The gene's live least-squares coefficients, in working units. Entry 1 is its slope on the first trait alone. */
    double[] roughCoefficients(int gene) {
        return roughCoefficients[gene];
    }

    double roughError() {
        return roughError;
    }

    @Override
    public List<Structure> structures() {
        return Stream.of(Structure.of(ClusReg.SHARED), new Structure(ClusReg.PER_CLUSTER, List.of(ClusReg.SHARED)))
                .filter(structure -> covariance.equals("both") || covariance.equals(structure.name()))
                .toList();
    }

    @Override
    public List<Integer> defaultClusters() {
        return IntStream.rangeClosed(2, 9).boxed().toList();
    }

    @Override
    public String defaultInitializer() {
        return "slope";
    }

    /** Each coefficient in units of its own spread, or the intercepts would drown the slopes. */
    @Override
    public double[][] profiles() {
        double[] spreads = IntStream.range(0, design.size())
                .mapToDouble(term -> {
                    double mean = Arrays.stream(roughCoefficients)
                            .mapToDouble(row -> row[term])
                            .average()
                            .orElseThrow();
                    double variance = Arrays.stream(roughCoefficients)
                            .mapToDouble(row -> (row[term] - mean) * (row[term] - mean))
                            .average()
                            .orElseThrow();
                    return Math.sqrt(Math.max(variance, roughError / design.samples()));
                })
                .toArray();
        return Arrays.stream(roughCoefficients)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(term -> row[term] / spreads[term])
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public Optional<String> axisColumn() {
        return Optional.of(design.traits().get(0));
    }

    @Override
    protected Components components(Candidate candidate) {
        return new ClusRegComponents(this, candidate);
    }

    @Override
    protected Findings findings(MixtureFit fit) {
        return new ClusRegFindings(data, this, fit).findings();
    }
}
