package org.genemix.model.lmm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.mixture.Features;

/**
 * Every gene as if it had no missing cell; {@link MissingCells} corrects for those. Groups with as many replicates form a class, and a gene's log density is
 * linear in a few features: its T group means ȳ; for each class Σȳ²; for each pair of classes the product of their Σȳ;
 * the sum of squares within groups; and 1.
 */
final class GeneFeatures {
    private final Features features;
    private final CountPattern pattern;
    private final int groups;
    private final int classes;
    private final int[] classOf;
    private final int withinAt;
    private final int oneAt;
    private final MissingCells missing;

    GeneFeatures(GeneSummaries data) {
        pattern = data.complete();
        groups = data.groups().size();
        classes = pattern.classes();
        List<Integer> counts =
                IntStream.range(0, classes).mapToObj(pattern::classCount).toList();
        classOf = IntStream.range(0, groups)
                .map(group -> counts.indexOf(pattern.count(group)))
                .toArray();
        withinAt = productAt(classes, 0);
        oneAt = withinAt + 1;
        features = Features.of(data.genes(), oneAt + 1, gene -> features(data, gene));
        missing = new MissingCells(data, means -> byClass(means, 0));
    }

    MissingCells missing() {
        return missing;
    }

    private int squaresAt(int c) {
        return groups + c;
    }

    /** For d ≤ c. */
    private int productAt(int c, int d) {
        return groups + classes + c * (c + 1) / 2 + d;
    }

    /** The sum over each class of the T values that begin here. */
    double[] byClass(double[] values, int at) {
        double[] sums = new double[classes];
        for (int group = 0; group < groups; group++) {
            sums[classOf[group]] += values[at + group];
        }
        return sums;
    }

    private double[] features(GeneSummaries data, int gene) {

        double[] row = Arrays.copyOf(data.means(gene), oneAt + 1);
        for (int group = 0; group < groups; group++) {
            row[squaresAt(classOf[group])] += row[group] * row[group];
        }
        double[] sums = byClass(row, 0);
        for (int c = 0; c < classes; c++) {
            for (int d = 0; d <= c; d++) {
                row[productAt(c, d)] = sums[c] * sums[d];
            }
        }
        row[withinAt] = data.withinSquares(gene);
        row[oneAt] = 1;
        return row;
    }

    Features features() {
        return features;
    }

    double[] precisions(Cluster cluster) {
        double[] p = new double[classes];
        Arrays.setAll(p, c -> cluster.precision(pattern.classCount(c)));
        return p;
    }

    /** The coefficients of the features in the cluster's log density; that of the feature 1 is the constant. */
    double[] coefficients(Cluster cluster) {
        // −2 ln f = const + (ȳ − β)ᵀV⁻¹(ȳ − β) + W/σ², with V⁻¹ = diag(p) − γ ppᵀ
        double[] p = precisions(cluster);
        double gamma = cluster.gamma(pattern);
        double[] beta = cluster.beta();
        double level = 0;
        for (int group = 0; group < groups; group++) {
            level += p[classOf[group]] * beta[group];
        }
        double[] coefficients = new double[oneAt + 1];
        coefficients[oneAt] = cluster.logConstant(pattern);
        for (int group = 0; group < groups; group++) {
            coefficients[group] = p[classOf[group]] * (beta[group] - gamma * level);
            coefficients[oneAt] -= 0.5 * coefficients[group] * beta[group];
        }
        for (int c = 0; c < classes; c++) {
            coefficients[squaresAt(c)] = -0.5 * p[c];
            for (int d = 0; d <= c; d++) {
                coefficients[productAt(c, d)] = (c == d ? 0.5 : 1) * gamma * p[c] * p[d];
            }
        }
        coefficients[withinAt] = -0.5 / cluster.variance(Variant.ERROR);
        return coefficients;
    }

    /** Σ posterior · (ȳ_t − β_t) for cluster k. */
    double residualSum(double[] sums, int k, Cluster cluster, int group) {
        int at = k * features.count();
        return sums[at + group] - sums[at + oneAt] * cluster.beta()[group];
    }

    /** Adds cluster k's scoring equations, with the residuals r taken from these means. */
    void addScores(double[] sums, int k, Cluster cluster, double[] beta, double[] equations) {
        int at = k * features.count();
        double size = sums[at + oneAt];
        double[] p = precisions(cluster);
        double[] squares = Arrays.copyOfRange(sums, at + squaresAt(0), at + squaresAt(classes));
        for (int group = 0; group < groups; group++) {
            squares[classOf[group]] += beta[group] * (size * beta[group] - 2 * sums[at + group]);
        }
        // With S_c = Σ r over a class and P = Σ p_c S_c, these are the weighted sums of S_c P and of P².
        double[] along = new double[classes];
        double level = 0;
        double[] totals = byClass(sums, at);
        double[] centres = byClass(beta, 0);
        for (int c = 0; c < classes; c++) {
            for (int d = 0; d < classes; d++) {
                along[c] += p[d]
                        * (sums[at + productAt(Math.max(c, d), Math.min(c, d))]
                                - totals[c] * centres[d]
                                - centres[c] * totals[d]
                                + size * centres[c] * centres[d]);
            }
            level += p[c] * along[c];
        }
        // z = V⁻¹r has z_t = p_t (r_t − γP), and Σz = (1 − γ Σp) P.
        double gamma = cluster.gamma(pattern);
        double shrink = 1 - gamma * cluster.totalPrecision(pattern);
        equations[Variant.GENE] += shrink * shrink * Math.max(0, level);
        for (int c = 0; c < classes; c++) {
            double score = p[c]
                    * p[c]
                    * Math.max(0, squares[c] - gamma * (2 * along[c] - pattern.classSize(c) * gamma * level));
            equations[Variant.GENE_BY_GROUP] += score;
            equations[Variant.ERROR] += score / pattern.classCount(c);
        }
        double error = cluster.variance(Variant.ERROR);
        equations[Variant.ERROR] += sums[at + withinAt] / (error * error);
        cluster.addInformation(pattern, size, equations, VarianceScoring.INFORMATION);
    }
}
