package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Block;
import org.genemix.mixture.Features;

/** The general route, for consecutive genes with one pattern of missing cells. */
final class GeneRun implements RunStep {
    private final Genes genes;
    private final Metric metric;
    private final List<ClusterView> clusters;
    private final int size;

    GeneRun(Genes genes, Metric metric, List<DMatrixRMaj> betas, List<DMatrixRMaj> covariances) {
        this.genes = genes;
        this.metric = metric;
        clusters = IntStream.range(0, betas.size())
                .mapToObj(k ->
                        new ClusterView(metric.information(), metric.logConstant(), betas.get(k), covariances.get(k)))
                .toList();
        size = metric.weighted().length;
    }

    @Override
    public void logDensities(Block block, int from, int to) {
        double[] scratch = new double[size];
        double logScale = metric.cells().degrees * Math.log(genes.scale());
        for (int gene = from; gene < to; gene++) {
            double[] y = genes.values(gene);
            double[] g = metric.project(y);
            double squares = Vectors.dot(y, metric.apply(y));
            for (int k = 0; k < clusters.size(); k++) {
                block.values(k)[gene - block.start()] = clusters.get(k).logDensity(g, squares, scratch) - logScale;
            }
        }
    }

    @Override
    public void accumulate(Block block, int from, int to, Gradients gradients) {
        double[] sizes = new double[clusters.size()];
        // The covariance of the genes' own coefficients given their data, summed over genes.
        var doubt = new DMatrixRMaj(size, size);
        double[] coefficients = new double[size];
        double[] score = new double[size];
        for (int gene = from; gene < to; gene++) {
            double[] g = metric.project(genes.values(gene));
            double[] mean = new double[size];
            double total = 0;
            for (int k = 0; k < clusters.size(); k++) {
                double weight = block.values(k)[gene - block.start()];
                if (weight >= Features.NEGLIGIBLE) {
                    clusters.get(k).predict(g, coefficients, score);
                    gradients.addScore(k, weight, score);
                    gradients.addSpread(k, weight, score);
                    Gradients.addOuter(doubt.data, 0, weight, coefficients);
                    Bases.add(mean, weight, coefficients);
                    sizes[k] += weight;
                    total += weight;
                }
            }
            if (total > 0) {
                Gradients.addOuter(doubt.data, 0, -1 / total, mean);
                addResiduals(gene, mean, total, gradients);
            }
        }
        for (int k = 0; k < clusters.size(); k++) {
            if (sizes[k] > 0) {
                gradients.addSpread(k, -sizes[k], clusters.get(k).precision());
                CommonOps_DDRM.addEquals(doubt, sizes[k], clusters.get(k).posterior());
            }
        }
        addExpectations(doubt, Arrays.stream(sizes).sum(), gradients);
    }

    /** The squares of s = S(y − X · coefficients), at the coefficients averaged over clusters. */
    private void addResiduals(int gene, double[] summedCoefficients, double total, Gradients gradients) {
        double[] s = metric.apply(genes.values(gene));
        for (int term = 0; term < size; term++) {
            Bases.add(s, -summedCoefficients[term] / total, metric.weighted()[term]);
        }
        for (int sample = 0; sample < s.length; sample++) {
            gradients.addError(sample, total * s[sample] * s[sample], 0);
        }
        double[] bySubject = metric.bySubject(s);
        gradients.addSubject(total * Vectors.dot(bySubject, bySubject), 0);
    }

    /** The rest of Σ (ssᵀ − V⁻¹), which is SX · doubt · XᵀS − n S. */
    private void addExpectations(DMatrixRMaj doubt, double count, Gradients gradients) {
        double[][] weighted = metric.weighted();
        double[] row = new double[size];
        for (int sample = 0; sample < weighted[0].length; sample++) {
            gradients.addError(
                    sample,
                    Matrices.quadratic(doubt, row(weighted, sample, row)) - count * metric.diagonal(sample),
                    count * metric.cells().present[sample]);
        }
        double[][] bySubject = Arrays.stream(weighted).map(metric::bySubject).toArray(double[][]::new);
        for (int subject = 0; subject < bySubject[0].length; subject++) {
            gradients.addSubject(Matrices.quadratic(doubt, row(bySubject, subject, row)), 0);
        }
        double[] diagonal = metric.subjectDiagonal();
        gradients.addSubject(-count * metric.subjectTrace(), count * Vectors.dot(diagonal, diagonal));
    }

    private static double[] row(double[][] columns, int index, double[] out) {
        for (int term = 0; term < out.length; term++) {
            out[term] = columns[term][index];
        }
        return out;
    }

    /** The gene's predicted coefficients in one cluster. */
    double[] predict(int gene, int k) {
        double[] coefficients = new double[size];
        clusters.get(k).predict(metric.project(genes.values(gene)), coefficients, new double[size]);
        return coefficients;
    }
}
