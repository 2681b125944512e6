package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;
import org.genemix.genemodel.Equations;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.GeneModel;
import org.genemix.genemodel.Lessons;
import org.genemix.genemodel.LinearModel;
import org.genemix.genemodel.ModelLayout;

/** Takes counts to log2(count / size factor + ½), with the precision of each cell as its weight. */
final class LoggedCounts {
    /** A usual squared coefficient of variation between replicates, for where there are none. */
    private static final double USUAL_DISPERSION = 0.05;

    private static final double LEAST_DISPERSION = 1e-3;

    private final double[] sizes;
    private final Grouping groups;
    /** What a gene's counts are expected from: its groups or, beyond a plain design, the whole model. */
    private final LinearModel model;

    private final Equations complete;
    private final boolean isPlain;
    private final double dispersion;

    LoggedCounts(Dataset counts, double[] sizes, Lessons lessons) {
        this.sizes = sizes;
        groups = counts.groups().canonical();
        var layout = new ModelLayout(counts);
        isPlain = layout.isPlain();
        model = isPlain
                ? new LinearModel(List.of(Factor.of(sizes.length, groups::levelOf)), List.of(), Optional.empty())
                : layout.whole();
        complete = model.unweighted();
        dispersion = lessons.recallOne(
                "dispersion", () -> dispersion(isPlain ? counts.matrix() : GeneModel.sample(counts.matrix())));
    }

    /** One dispersion φ from the better-counted half of the genes, by var(ln count) ≈ 1 / mean + φ. */
    private double dispersion(ExpressionMatrix counts) {
        double[] levels =
                IntStream.range(0, counts.geneCount()).mapToDouble(counts::mean).toArray();
        double typical =
                Vectors.median(Arrays.stream(levels).filter(level -> level > 0).toArray());
        double found = Vectors.median(IntStream.range(0, levels.length)
                .filter(gene -> complete.degreesLeft(LinearModel.FIXED) > 0 && levels[gene] >= typical)
                .mapToDouble(gene -> {
                    double[] logs = logs(counts.row(gene));
                    Equations equations = equations(logs);
                    int degrees = equations.degreesLeft(LinearModel.FIXED);
                    double[] shotNoise = fitted(counts.row(gene));
                    Arrays.setAll(shotNoise, sample -> 1 / shotNoise[sample]);
                    return degrees == 0
                            ? Double.NaN
                            : equations.of(logs).squares(LinearModel.FIXED) / degrees * Math.pow(Math.log(2), 2)
                                    - Statistics.mean(shotNoise);
                })
                .toArray());
        return Double.isNaN(found) ? USUAL_DISPERSION : Math.max(found, LEAST_DISPERSION);
    }

    private Equations equations(double[] logs) {
        for (double log : logs) {
            if (Double.isNaN(log)) {
                return model.under(Arrays.stream(logs)
                        .map(own -> Double.isNaN(own) ? 0 : 1)
                        .toArray());
            }
        }
        return complete;
    }

    private double[] logs(double[] row) {
        for (int sample = 0; sample < row.length; sample++) {
            row[sample] = row[sample] >= 0 ? Scaling.log2(row[sample] / sizes[sample] + 0.5) : Double.NaN;
        }
        return row;
    }

    /** Replaces each count by what the model leads one to expect. */
    private double[] fitted(double[] row) {
        if (isPlain) {
            return fittedByGroup(row);
        }
        double[] logs = logs(row);
        LinearModel.Solution solution = equations(logs).of(logs).solve(LinearModel.FIXED);
        for (int sample = 0; sample < row.length; sample++) {
            row[sample] = Double.isNaN(logs[sample])
                    ? Double.NaN
                    : Math.exp(Math.log(2) * solution.fitted(sample)) * sizes[sample];
        }
        return row;
    }

    private double[] fittedByGroup(double[] row) {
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
