package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The parameters in working units, as a view of theta: for each cluster β and then Σ by rows; after them σ_g², and
 * one error variance or one for each sample.
 */
final class Estimate {
    /** The least error variance, relative to the variance of the data. */
    static final double ERROR_FLOOR = 1e-10;

    private final double[] theta;
    private final int size;
    private final int clusters;

    Estimate(double[] theta, int size, int clusters) {
        this.theta = theta;
        this.size = size;
        this.clusters = clusters;
    }

    static int width(int size) {
        return size + size * size;
    }

    static double[] pack(
            List<DMatrixRMaj> betas, List<DMatrixRMaj> covariances, double subjectVariance, double[] errorVariances) {
        DoubleStream.Builder theta = DoubleStream.builder();
        for (int k = 0; k < betas.size(); k++) {
            Arrays.stream(betas.get(k).data).forEach(theta);
            Arrays.stream(covariances.get(k).data).forEach(theta);
        }
        theta.add(Math.max(0, subjectVariance));
        Arrays.stream(errorVariances).forEach(variance -> theta.add(Math.max(ERROR_FLOOR, variance)));
        return theta.build().toArray();
    }

    int clusters() {
        return clusters;
    }

    DMatrixRMaj beta(int k) {
        return Matrices.slice(theta, k * width(size), size, 1);
    }

    DMatrixRMaj covariance(int k) {
        return Matrices.slice(theta, k * width(size) + size, size, size);
    }

    <T> List<T> perCluster(IntFunction<T> part) {
        return IntStream.range(0, clusters).mapToObj(part).toList();
    }

    double subjectVariance() {
        return theta[clusters * width(size)];
    }

    double[] errorVariances() {
        return Arrays.copyOfRange(theta, clusters * width(size) + 1, theta.length);
    }

    Metric metric(TraitDesign design, Genes.Cells cells) {
        double[] errors = errorVariances();
        return new Metric(design, cells, subjectVariance(), sample -> errors[errors.length == 1 ? 0 : sample]);
    }
}
