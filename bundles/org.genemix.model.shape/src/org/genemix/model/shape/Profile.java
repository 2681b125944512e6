package org.genemix.model.shape;

/** All that the mixture knows of one gene. */
final class Profile {
    /** No group outweighs the others without bound: a gene strays from its cluster's shape by this share of its own variance. */
    private static final double STRAY = 0.2;

    /** The metric P, which sums to 1 and is 0 in a group with no value. */
    final double[] metric;

    /** The profile x, with mean 0 and variance 1 under P. */
    final double[] values;

    /** d, the dimension of the sphere on which x lies. */
    final int dimension;

    /** λ, the correlation to expect between the measured and the true profile. */
    final double reliability;

    final double flatOdds;
    final Signal.Evidence evidence;

    private Profile(
            GeneMeans gene,
            double[] weights,
            int dimension,
            double reliability,
            double flatOdds,
            Signal.Evidence evidence) {
        this.dimension = dimension;
        this.reliability = reliability;
        this.flatOdds = flatOdds;
        this.evidence = evidence;
        metric = weights.clone();
        divide(metric, sum(weights));
        values = gene.means.clone();
        double deviation = Math.sqrt(Math.max(GeneMeans.centre(values, metric), Double.MIN_NORMAL));
        divide(values, deviation);
    }

    // Plain loops: a stream for each gene costs more than the whole fit of a small cluster.
    private static void divide(double[] values, double divisor) {
        for (int at = 0; at < values.length; at++) {
            values[at] /= divisor;
        }
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** With no replicates every change is taken at its word. Batches that were removed from the profile itself cost it dimensions. */
    static Profile unreplicated(GeneMeans gene, int lostDimensions) {
        return new Profile(
                gene,
                gene.weights,
                Math.max(1, gene.seen - 2 - lostDimensions),
                1,
                Profiles.NEVER_FLAT,
                Signal.Evidence.SIGNIFICANT);
    }

    static Profile of(GeneMeans gene, Noise.Test test, Signal.Verdict verdict) {
        double signal = verdict.signalShare() * test.statistic();
        double amplitude2 = verdict.signalShare() * signal * test.numerator() * test.variance() / sum(gene.weights);
        double[] weights = gene.weights.clone();
        for (int group = 0; group < weights.length; group++) {
            weights[group] /= test.variance() + STRAY * amplitude2 * weights[group];
        }
        return new Profile(
                gene, weights, gene.seen - 2, Math.sqrt(signal / (signal + 1)), verdict.flatOdds(), verdict.evidence());
    }

    /** The correlation of the profile with a shape, under the gene's metric. */
    double correlation(double[] shape) {
        double product = 0;
        double mean = 0;
        double square = 0;
        for (int group = 0; group < shape.length; group++) {
            double weighted = metric[group] * shape[group];
            product += weighted * values[group];
            mean += weighted;
            square += weighted * shape[group];
        }
        return Math.max(-1, Math.min(1, product / Math.sqrt(Math.max(square - mean * mean, ShapeStep.LEAST_VARIANCE))));
    }

    /** P x. */
    double[] weightedValues() {
        double[] products = values.clone();
        for (int group = 0; group < products.length; group++) {
            products[group] *= metric[group];
        }
        return products;
    }
}
