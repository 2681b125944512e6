package org.genemix.model.lmm;

import java.util.Arrays;
import org.genemix.api.data.Vectors;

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

    private final double centre;
    private final double gamma;
    private final double shrink;

    /** By kind: γ′, 1 − γ′ Σp′, and the change in the log constant. */
    private final double[] gammas;

    private final double[] shrinks;
    private final double[] constants;

    /** By type of gap, the change in p, in p² and in p² / count. */
    private final double[] losses;

    private final double[] squareLosses;
    private final double[] lossesPerCount;

    MissingCellStep(GeneFeatures features, CountPattern complete, Cluster cluster) {
        this.cluster = cluster;
        this.complete = complete;
        cells = features.missing();
        beta = cluster.beta();
        precisions = features.precisions(cluster);
        centres = features.byClass(beta, 0);
        centre = Vectors.dot(precisions, centres);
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
        losses = new double[cells.shortfalls.size()];
        squareLosses = new double[losses.length];
        lossesPerCount = new double[losses.length];
        for (int type = 0; type < losses.length; type++) {
            MissingCells.Shortfall counts = cells.shortfalls.get(type);
            double left = cluster.precision(counts.left());
            double full = cluster.precision(counts.full());
            losses[type] = left - full;
            squareLosses[type] = left * left - full * full;
            lossesPerCount[type] = left * left / Math.max(1, counts.left()) - full * full / counts.full();
        }
    }

    int sumCount() {
        return beta.length + SIZES + gammas.length;
    }

    /** rᵀV⁻¹r = Σ p r² − γP². Each gene's P and P′ are left in the two rows for {@link #accumulate}. */
    void correct(double[] logDensities, int start, int length, double[] wholes, double[] owns) {
        Arrays.fill(wholes, -centre);
        for (int c = 0; c < precisions.length; c++) {
            addTo(wholes, precisions[c], cells.classSums[c], start, length);
        }
        System.arraycopy(wholes, 0, owns, 0, length);
        for (int gap = cells.firstGaps[start]; gap < cells.firstGaps[start + length]; gap++) {
            int at = cells.genes[gap] - start;
            double r = cells.means[gap] - beta[cells.groups[gap]];
            double change = losses[cells.types[gap]] * r;
            owns[at] += change;
            logDensities[at] -= 0.5 * change * r;
        }
        for (int at = 0; at < length; at++) {
            int kind = cells.kindOf[start + at];
            logDensities[at] +=
                    constants[kind] + 0.5 * (gammas[kind] * owns[at] * owns[at] - gamma * wholes[at] * wholes[at]);
        }
    }

    private static void addTo(double[] sums, double factor, double[] terms, int start, int length) {
        for (int at = 0; at < length; at++) {
            sums[at] += factor * terms[start + at];
        }
    }

    /** With z = V⁻¹r, or z_t = p_t (r_t − g), the scores are (Σz)², Σz² and Σz²/n. The rows that were left become w (g − g′) and g′. */
    void accumulate(double[] weights, int start, int length, double[] wholes, double[] owns, double[] sums, int first) {
        int rest = first + beta.length;
        double totals = 0;
        double shifts = 0;
        double levels = 0;
        for (int at = 0; at < length; at++) {
            int kind = cells.kindOf[start + at];
            double left = shrinks[kind] * owns[at];
            double full = shrink * wholes[at];
            double level = gammas[kind] * owns[at];
            double usual = gamma * wholes[at];
            totals += weights[at] * (left + full) * (left - full);
            owns[at] = level;
            wholes[at] = weights[at] * (usual - level);
            shifts += wholes[at];
            levels += wholes[at] * (usual + level);
            sums[rest + SIZES + kind] += weights[at];
        }
        sums[rest + SHIFT] += shifts;
        sums[rest + SCORES + Variant.GENE] += totals;
        for (int c = 0; gamma > 0 && c < precisions.length; c++) {
            double products = 0;
            for (int at = 0; at < length; at++) {
                products += wholes[at] * cells.classSums[c][start + at];
            }
            // Σ (r − g′)² − Σ (r − g)² over the class
            double change = precisions[c]
                    * precisions[c]
                    * (2 * (products - shifts * centres[c]) - complete.classSize(c) * levels);
            sums[rest + SCORES + Variant.GENE_BY_GROUP] += change;
            sums[rest + SCORES + Variant.ERROR] += change / complete.classCount(c);
        }
        addGaps(weights, start, length, owns, sums, first);
    }

    private void addGaps(double[] weights, int start, int length, double[] levels, double[] sums, int first) {
        double squares = 0;
        double perCount = 0;
        for (int gap = cells.firstGaps[start]; gap < cells.firstGaps[start + length]; gap++) {
            int at = cells.genes[gap] - start;
            int type = cells.types[gap];
            double r = cells.means[gap] - beta[cells.groups[gap]] - levels[at];
            double weighted = weights[at] * r;
            sums[first + cells.groups[gap]] += weighted * losses[type];
            squares += weighted * r * squareLosses[type];
            perCount += weighted * r * lossesPerCount[type];
        }
        sums[first + beta.length + SCORES + Variant.GENE_BY_GROUP] += squares;
        sums[first + beta.length + SCORES + Variant.ERROR] += perCount;
    }

    /** Adds V Σ (z′ − z), with V that of a complete gene. */
    void addMoves(double[] sums, int at, double[] moves) {
        double[] changes = new double[beta.length];
        Arrays.setAll(
                changes,
                group -> sums[at + group] + cluster.precision(complete.count(group)) * sums[at + beta.length + SHIFT]);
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
