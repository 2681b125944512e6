package org.genemix.model.lmm;

import java.util.Arrays;
import java.util.List;
import org.genemix.mixture.Block;
import org.genemix.mixture.Step;

/** One iteration: two matrix products of the genes' features, and a correction for each missing cell. */
final class LmmStep implements Step {
    private final GeneFeatures genes;
    private final Variant variant;
    private final Cluster[] clusters;
    private final double[][] coefficients;
    private final double[] noConstants;
    private final int groups;

    /** One for each cluster, whose sums follow the features'; none if no cell is missing. */
    private final List<MissingCellStep> corrections;

    LmmStep(GeneSummaries data, GeneFeatures genes, Variant variant, Cluster[] clusters) {
        this.genes = genes;
        this.variant = variant;
        this.clusters = clusters;
        groups = data.groups().size();
        coefficients = Arrays.stream(clusters).map(genes::coefficients).toArray(double[][]::new);
        noConstants = new double[clusters.length];
        corrections = genes.missing().anyIn(0, data.genes())
                ? Arrays.stream(clusters)
                        .map(cluster -> new MissingCellStep(genes, data.complete(), cluster))
                        .toList()
                : List.of();
    }

    @Override
    public int sumCount() {
        return correctionAt(clusters.length);
    }

    private int correctionAt(int k) {
        return clusters.length * genes.features().count()
                + (corrections.isEmpty() ? 0 : k * corrections.get(0).sumCount());
    }

    private boolean lacksCells(Block block) {
        return genes.missing().anyIn(block.start(), block.start() + block.length());
    }

    @Override
    public void logDensities(Block block) {
        genes.features().evaluate(block, noConstants, coefficients);
        for (int k = 0; k < clusters.length && lacksCells(block); k++) {
            double[][] rows = block.workspace(k, 2);
            corrections.get(k).correct(block.values(k), block.start(), block.length(), rows[0], rows[1]);
        }
    }

    @Override
    public void accumulate(Block block, double[] sums) {
        genes.features().accumulate(block, sums);
        for (int k = 0; k < clusters.length && lacksCells(block); k++) {
            double[][] rows = block.workspace(k, 2);
            corrections
                    .get(k)
                    .accumulate(
                            block.values(k), block.start(), block.length(), rows[0], rows[1], sums, correctionAt(k));
        }
    }

    @Override
    public double[] maximize(double[] sums, double[] sizes) {
        int width = Cluster.width(groups);
        double[] theta = new double[clusters.length * width];
        double[][] equations = new double[clusters.length][VarianceScoring.LENGTH];
        double[][] variances = new double[clusters.length][Variant.VARIANCES];
        for (int k = 0; k < clusters.length; k++) {
            double[] beta = newMeans(k, sums, sizes[k]);
            System.arraycopy(beta, 0, theta, k * width, groups);
            // The corrections were summed at the old means.
            genes.addScores(sums, k, clusters[k], corrections.isEmpty() ? beta : clusters[k].beta(), equations[k]);
            if (!corrections.isEmpty()) {
                corrections.get(k).addScores(sums, correctionAt(k), equations[k]);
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
        double[] moves = new double[groups];
        Arrays.setAll(moves, group -> genes.residualSum(sums, k, clusters[k], group));
        if (!corrections.isEmpty()) {
            corrections.get(k).addMoves(sums, correctionAt(k), moves);
        }
        Arrays.setAll(moves, group -> clusters[k].beta()[group] + moves[group] / size);
        return moves;
    }
}
