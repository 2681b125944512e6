package org.genemix.model.lmm;

import java.util.Arrays;
import org.genemix.mixture.Features;

/**
 * What one cluster's step for complete genes gets wrong where cells are missing, at a cost for each gap and not for each group. A gap
 * changes its group's precision from p to p′, and with it P = Σ p r to P′ and γ to γ′. The gene's level is then g′ = γ′P′ in place of g = γP.
 */
final class MissingCellStep {
    // After each group's Σ (p′ − p)(r − g′) come Σ (g − g′), the three scores, and each kind's size.
    private static final int SHIFT = 0;
    private static final int SCORES = 1;
    private static final int SIZES = SCORES + Variant.VARIANCES;

    private final MissingCells cells;
    private final Cluster cluster;
    private final CountPattern complete;
    private final double[] beta;

    /** By class: p, and the sum of β. */
    private final double[] precisions;

    private final double[] centres;

    private final double gamma;
    private final double shrink;

    /** By kind: γ′, 1 − γ′ Σp′, and the change in the log constant. */
    private final double[] gammas;

    private final double[] shrinks;
    private final double[] constants;

    /** By count: p, and p² / count. */
    private final double[] byCount;

    private final double[] squaresPerCount;

    MissingCellStep(GeneFeatures features, CountPattern complete, Cluster cluster) {
        this.cluster = cluster;
        this.complete = complete;
        cells = features.missing();
        beta = cluster.beta();
        precisions = features.precisions(cluster);
        centres = features.byClass(beta, 0);
        gamma = cluster.gamma(complete);
        shrink = 1 - gamma * cluster.totalPrecision(complete);
        gammas = new double[cells.kinds.size()];
        shrinks = new double[gammas.length];
        constants = new double[gammas.length];
        double constant = cluster.logConstant(complete);
        for (int kind = 0; kind < gammas.length; kind++) {
            CountPattern pattern = cells.kinds.get(kind);
            gammas[kind] = cluster.gamma(pattern);
            shrinks[kind] = 1 - gammas[kind] * cluster.totalPrecision(pattern);
            constants[kind] = cluster.logConstant(pattern) - constant;
        }
        byCount = new double[complete.classCount(complete.classes() - 1) + 1];
        squaresPerCount = new double[byCount.length];
        for (int count = 1; count < byCount.length; count++) {
            byCount[count] = cluster.precision(count);
            squaresPerCount[count] = byCount[count] * byCount[count] / count;
        }
    }

    int sumCount() {
        return beta.length + SIZES + gammas.length;
    }

    /** P */
    private double weightedResidual(int gene) {
        double sum = 0;
        for (int c = 0; c < precisions.length; c++) {
            sum += precisions[c] * (cells.classSums[gene * precisions.length + c] - centres[c]);
        }
        return sum;
    }

    /** rᵀV⁻¹r = Σ p r² − γP² */
    void correct(double[] logDensities, int start, int length) {
        for (int gene = start; gene < start + length; gene++) {
            if (cells.anyIn(gene, gene + 1)) {
                double whole = gamma > 0 ? weightedResidual(gene) : 0;
                double own = whole;
                double squares = 0;
                for (int gap = cells.firstGaps[gene]; gap < cells.firstGaps[gene + 1]; gap++) {
                    double r = cells.means[gap] - beta[cells.groups[gap]];
                    double change = (byCount[cells.counts[gap]] - byCount[cells.fullCounts[gap]]) * r;
                    own += change;
                    squares += change * r;
                }
                int kind = cells.kindOf[gene];
                logDensities[gene - start] +=
                        constants[kind] - 0.5 * (squares - gammas[kind] * own * own + gamma * whole * whole);
            }
        }
    }

    void accumulate(double[] posteriors, int start, int length, double[] sums, int at) {
        for (int gene = start; gene < start + length; gene++) {
            if (posteriors[gene - start] >= Features.NEGLIGIBLE && cells.anyIn(gene, gene + 1)) {
                add(gene, posteriors[gene - start], sums, at);
            }
        }
    }

    /** With z = V⁻¹r, or z_t = p_t (r_t − g), the scores are (Σz)², Σz² and Σz²/n. */
    private void add(int gene, double weight, double[] sums, int at) {
        double whole = weightedResidual(gene);
        double own = whole;
        for (int gap = cells.firstGaps[gene]; gap < cells.firstGaps[gene + 1]; gap++) {
            own += (byCount[cells.counts[gap]] - byCount[cells.fullCounts[gap]])
                    * (cells.means[gap] - beta[cells.groups[gap]]);
        }
        int kind = cells.kindOf[gene];
        double level = gammas[kind] * own;
        double shift = gamma * whole - level;
        double squares = 0;
        double perCount = 0;
        for (int c = 0; shift != 0 && c < precisions.length; c++) {
            // Σ (r − g′)² − Σ (r − g)² over the class
            double change = shift
                    * (2 * (cells.classSums[gene * precisions.length + c] - centres[c])
                            - complete.classSize(c) * (2 * level + shift));
            squares += precisions[c] * precisions[c] * change;
            perCount += squaresPerCount[complete.classCount(c)] * change;
        }
        for (int gap = cells.firstGaps[gene]; gap < cells.firstGaps[gene + 1]; gap++) {
            double r = cells.means[gap] - beta[cells.groups[gap]] - level;
            double left = byCount[cells.counts[gap]];
            double full = byCount[cells.fullCounts[gap]];
            sums[at + cells.groups[gap]] += weight * (left - full) * r;
            squares += (left * left - full * full) * r * r;
            perCount += (squaresPerCount[cells.counts[gap]] - squaresPerCount[cells.fullCounts[gap]]) * r * r;
        }
        int rest = at + beta.length;
        sums[rest + SHIFT] += weight * shift;
        sums[rest + SCORES + Variant.GENE] +=
                weight * (shrinks[kind] * own + shrink * whole) * (shrinks[kind] * own - shrink * whole);
        sums[rest + SCORES + Variant.GENE_BY_GROUP] += weight * squares;
        sums[rest + SCORES + Variant.ERROR] += weight * perCount;
        sums[rest + SIZES + kind] += weight;
    }

    /** Adds V Σ (z′ − z), with V that of a complete gene. */
    void addMoves(double[] sums, int at, double[] moves) {
        double[] changes = new double[beta.length];
        Arrays.setAll(
                changes, group -> sums[at + group] + byCount[complete.count(group)] * sums[at + beta.length + SHIFT]);
        double total = Arrays.stream(changes).sum();
        for (int group = 0; group < moves.length; group++) {
            moves[group] += cluster.meanVariance(complete.count(group)) * changes[group]
                    + cluster.variance(Variant.GENE) * total;
        }
    }

    void addScores(double[] sums, int at, double[] equations) {
        int rest = at + beta.length;
        for (int a = 0; a < Variant.VARIANCES; a++) {
            equations[a] += sums[rest + SCORES + a];
        }
        double size = 0;
        for (int kind = 0; kind < gammas.length; kind++) {
            cluster.addInformation(
                    cells.kinds.get(kind), sums[rest + SIZES + kind], equations, VarianceScoring.INFORMATION);
            size += sums[rest + SIZES + kind];
        }
        cluster.addInformation(complete, -size, equations, VarianceScoring.INFORMATION);
    }
}
