package org.genemix.model.shape;

import org.genemix.api.data.GeneFit;
import org.genemix.api.data.ProfileAxes;
import org.genemix.api.data.Vectors;

/** All that the mixture knows of one gene. */
final class Profile {
    /** No group outweighs the others without bound: a gene strays from its cluster's shape by this share of its own variance. */
    private static final double STRAY = 0.2;

    /** The metric P, which sums to 1 and is 0 on an axis of which nothing is known. */
    final double[] metric;

    /** The profile x, with variance 1 under P, and mean 0 if its axes are the groups. */
    final double[] values;

    /** d, the dimension of the sphere on which x lies. */
    final int dimension;

    /** λ, the correlation to expect between the measured and the true profile. */
    final double reliability;

    final double flatOdds;
    final Signal.Evidence evidence;

    /** Whether its q in the gene list says that it changes. */
    final boolean isSignificant;

    /** Whether the profile held the gene's level, which must then come off a shape too. */
    final boolean isCentred;

    /** How many of its axes only hold a level, and so are no freedom of a shape. */
    final int levels;

    private Profile(
            double[] profile,
            double[] weights,
            boolean isCentred,
            int levels,
            int dimension,
            double reliability,
            Signal.Verdict verdict,
            boolean isSignificant) {
        this.levels = levels;
        this.isSignificant = isSignificant;
        this.isCentred = isCentred;
        this.dimension = dimension;
        this.reliability = reliability;
        flatOdds = verdict.flatOdds();
        evidence = verdict.evidence();
        metric = weights.clone();
        divide(metric, sum(weights));
        values = profile.clone();
        double mean = isCentred ? Vectors.dot(metric, values) : 0;
        double squares = 0;
        for (int axis = 0; axis < values.length; axis++) {
            values[axis] = metric[axis] > 0 ? values[axis] - mean : 0;
            squares += metric[axis] * values[axis] * values[axis];
        }
        divide(values, Math.sqrt(Math.max(squares, Double.MIN_NORMAL)));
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

    /** Where nothing shows the noise, every change is taken at its word. */
    static Profile untested(double[] profile, double[] precisions, boolean isCentred, int degrees) {
        return new Profile(
                profile,
                precisions,
                isCentred,
                isCentred ? 1 : 0,
                degrees - 1,
                1,
                new Signal.Verdict(Profiles.NEVER_FLAT, 1, Signal.Evidence.SIGNIFICANT),
                false);
    }

    static Profile of(GeneFit gene, Signal.Verdict verdict) {
        double[] weights = gene.precisions();
        double signal = verdict.signalShare() * gene.statistic();
        double amplitude2 = verdict.signalShare() * signal * gene.degrees() * gene.variance() / sum(weights);
        for (int axis = 0; axis < weights.length; axis++) {
            weights[axis] /= gene.variance() + STRAY * amplitude2 * weights[axis];
        }
        return new Profile(
                gene.profile(),
                weights,
                gene.axes().holdLevel(),
                gene.axes().holdLevel() ? 1 : 0,
                gene.degrees() - 1,
                Math.sqrt(signal / (signal + 1)),
                verdict,
                gene.q() <= Signal.SIGNIFICANT_Q);
    }

    /** Of several experiments, in each of which the level is already gone. */
    static Profile joined(
            GeneFit gene,
            double[] values,
            double[] weights,
            int dimension,
            double reliability,
            Signal.Verdict verdict) {
        return new Profile(
                values,
                weights,
                false,
                (int) gene.axes().parts().stream()
                        .filter(ProfileAxes::holdLevel)
                        .count(),
                dimension,
                reliability,
                verdict,
                gene.q() <= Signal.SIGNIFICANT_Q);
    }

    /** The correlation of the profile with a shape, under the gene's metric. */
    double correlation(double[] shape) {
        double product = 0;
        double mean = 0;
        double square = 0;
        for (int group = 0; group < shape.length; group++) {
            double weighted = metric[group] * shape[group];
            product += weighted * values[group];
            mean += isCentred ? weighted : 0;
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
