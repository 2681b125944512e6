package org.genemix.model.lmm;

import java.util.Arrays;
import org.genemix.mixture.Block;
import org.genemix.mixture.Features;
import org.genemix.mixture.Runs;
import org.genemix.mixture.Step;
import org.jspecify.annotations.Nullable;

/** One iteration. Complete genes go through their features; the others are taken one by one. */
final class LmmStep implements Step {
    private final GeneSummaries data;
    private final @Nullable CompleteGenes complete;
    private final Variant variant;
    private final Cluster[] clusters;
    private final double[][] coefficients;
    private final double[] noConstants;
    private final int groups;

    /** After the features' sums come, for each cluster, Σ V⁻¹r and the scoring equations of the other genes. */
    private final int othersAt;

    LmmStep(GeneSummaries data, @Nullable CompleteGenes complete, Variant variant, Cluster[] clusters) {
        this.data = data;
        this.complete = complete;
        this.variant = variant;
        this.clusters = clusters;
        groups = data.groups().size();
        coefficients = complete == null
                ? new double[0][]
                : Arrays.stream(clusters).map(complete::coefficients).toArray(double[][]::new);
        noConstants = new double[clusters.length];
        othersAt = complete == null ? 0 : clusters.length * complete.features().count();
    }

    @Override
    public int sumCount() {
        return othersAt(clusters.length);
    }

    private int othersAt(int k) {
        return othersAt + k * (groups + VarianceScoring.LENGTH);
    }

    @Override
    public void logDensities(Block block) {
        if (complete != null) {
            complete.features().evaluate(block, noConstants, coefficients);
        }
        forEachRun(block, (from, to) -> {
            for (int k = 0; k < clusters.length; k++) {
                logDensities(clusters[k], block.values(k), block.start(), from, to);
            }
        });
    }

    private void logDensities(Cluster cluster, double[] values, int start, int from, int to) {
        CountPattern pattern = data.pattern(from);
        double constant = cluster.logConstant(pattern);
        double gamma = cluster.gamma(pattern);
        double precision = 1 / cluster.variance(Variant.ERROR);
        for (int gene = from; gene < to; gene++) {
            double distance = cluster.distance(data.means(gene), pattern, gamma) + precision * data.withinSquares(gene);
            values[gene - start] = constant - 0.5 * distance;
        }
    }

    @Override
    public void accumulate(Block block, double[] sums) {
        if (complete != null) {
            complete.features().accumulate(block, sums);
        }
        double[] z = new double[groups];
        forEachRun(block, (from, to) -> {
            for (int k = 0; k < clusters.length; k++) {
                accumulate(k, block, from, to, z, sums);
            }
        });
    }

    private void accumulate(int k, Block block, int from, int to, double[] z, double[] sums) {
        Cluster cluster = clusters[k];
        CountPattern pattern = data.pattern(from);
        double gamma = cluster.gamma(pattern);
        double error = cluster.variance(Variant.ERROR);
        int at = othersAt(k);
        int equations = at + groups;
        double size = 0;
        for (int gene = from; gene < to; gene++) {
            double weight = block.values(k)[gene - block.start()];
            if (weight < Features.NEGLIGIBLE) {
                continue;
            }
            double total = cluster.solve(data.means(gene), pattern, gamma, z);
            double squares = 0;
            double squaresPerCount = 0;
            for (int group = 0; group < groups; group++) {
                sums[at + group] += weight * z[group];
                squares += z[group] * z[group];
                squaresPerCount += z[group] * z[group] / Math.max(1, pattern.count(group));
            }
            sums[equations + Variant.GENE] += weight * total * total;
            sums[equations + Variant.GENE_BY_GROUP] += weight * squares;
            sums[equations + Variant.ERROR] += weight * (squaresPerCount + data.withinSquares(gene) / (error * error));
            size += weight;
        }
        if (size > 0) {
            cluster.addInformation(pattern, size, sums, equations + VarianceScoring.INFORMATION);
        }
    }

    /** Visits each run of genes that have one pattern and lack some cell. */
    private void forEachRun(Block block, Runs.Action action) {
        block.forEachRun(data.runs(), (from, to) -> {
            if (!data.isComplete(from)) {
                action.accept(from, to);
            }
        });
    }

    @Override
    public double[] maximize(double[] sums, double[] sizes) {
        int width = Cluster.width(groups);
        double[] theta = new double[clusters.length * width];
        double[][] equations = new double[clusters.length][];
        double[][] variances = new double[clusters.length][Variant.VARIANCES];
        for (int k = 0; k < clusters.length; k++) {
            double[] beta = newMeans(k, sums, sizes[k]);
            System.arraycopy(beta, 0, theta, k * width, groups);
            equations[k] = Arrays.copyOfRange(sums, othersAt(k) + groups, othersAt(k + 1));
            if (complete != null) {
                complete.addScores(sums, k, clusters[k], beta, equations[k]);
            }
            Arrays.setAll(variances[k], clusters[k]::variance);
        }
        VarianceScoring.solve(variant, equations, variances);
        for (int k = 0; k < clusters.length; k++) {
            System.arraycopy(variances[k], 0, theta, k * width + groups, Variant.VARIANCES);
        }
        return theta;
    }

    /**
     * β + V Σ V_i⁻¹r_i / n, with V that of a complete gene. This is the maximum when no cell is missing. Otherwise it
     * is still an ascent, since a gene with missing cells holds less information than a complete one.
     */
    private double[] newMeans(int k, double[] sums, double size) {
        Cluster cluster = clusters[k];
        int at = othersAt(k);
        double total = 0;
        for (int group = 0; group < groups; group++) {
            total += sums[at + group];
        }
        double[] beta = new double[groups];
        for (int group = 0; group < groups; group++) {
            double move = cluster.meanVariance(data.complete().count(group)) * sums[at + group]
                    + cluster.variance(Variant.GENE) * total;
            if (complete != null) {
                move += complete.residualSum(sums, k, cluster, group);
            }
            beta[group] = cluster.beta()[group] + move / size;
        }
        return beta;
    }
}
