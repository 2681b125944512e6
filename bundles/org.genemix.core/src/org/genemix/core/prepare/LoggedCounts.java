package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.Vectors;

/** Takes counts to log2(count / size factor + ½), with the precision of each cell as its weight. */
final class LoggedCounts {
    /** A usual squared coefficient of variation between replicates, for where there are none. */
    private static final double USUAL_DISPERSION = 0.05;

    private static final double LEAST_DISPERSION = 1e-3;

    private final double[] sizes;
    private final Grouping groups;
    private final double dispersion;

    /** Learns one dispersion φ from the better-counted half of the genes, by var(ln count) ≈ 1 / mean + φ. */
    LoggedCounts(Dataset counts, double[] sizes) {
        this.sizes = sizes;
        groups = counts.groups().canonical();
        ExpressionMatrix matrix = counts.matrix();
        double[] levels =
                IntStream.range(0, matrix.geneCount()).mapToDouble(matrix::mean).toArray();
        double typical =
                Vectors.median(Arrays.stream(levels).filter(level -> level > 0).toArray());
        var model = new LinearModel(List.of(groups), sizes.length);
        double found = Vectors.median(IntStream.range(0, levels.length)
                .filter(gene -> groups.hasReplicates() && levels[gene] >= typical)
                .mapToDouble(gene -> {
                    LinearModel.Solution fit = model.fit(logs(matrix.row(gene)), matrix.weights(gene));
                    int degrees = matrix.observed(gene) - fit.rank();
                    double[] shotNoise = fitted(matrix.row(gene));
                    Arrays.setAll(shotNoise, sample -> 1 / shotNoise[sample]);
                    return degrees == 0
                            ? Double.NaN
                            : fit.squares() / degrees * Math.pow(Math.log(2), 2) - Statistics.mean(shotNoise);
                })
                .toArray());
        dispersion = Double.isNaN(found) ? USUAL_DISPERSION : Math.max(found, LEAST_DISPERSION);
    }

    private double[] logs(double[] row) {
        for (int sample = 0; sample < row.length; sample++) {
            row[sample] = row[sample] >= 0 ? Scaling.log2(row[sample] / sizes[sample] + 0.5) : Double.NaN;
        }
        return row;
    }

    /** Replaces each count by what its group leads one to expect. */
    private double[] fitted(double[] row) {
        double[] sums = new double[groups.size()];
        double[] depths = new double[groups.size()];
        for (int sample = 0; sample < row.length; sample++) {
            if (row[sample] >= 0) {
                sums[groups.levelOf(sample)] += row[sample];
                depths[groups.levelOf(sample)] += sizes[sample];
            }
        }
        for (int sample = 0; sample < row.length; sample++) {
            int group = groups.levelOf(sample);
            row[sample] = row[sample] >= 0 ? (sums[group] + 0.5) / depths[group] * sizes[sample] : Double.NaN;
        }
        return row;
    }

    /** The weights are 1 / (1 / (fitted count + ½) + φ). */
    ExpressionMatrix of(ExpressionMatrix counts) {
        return counts.withRows(gene -> logs(counts.row(gene))).withWeights(gene -> {
            double[] weights = fitted(counts.row(gene));
            for (int sample = 0; sample < weights.length; sample++) {
                weights[sample] = 1 / (1 / (weights[sample] + 0.5) + dispersion);
            }
            return weights;
        });
    }
}
