package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.design.Estimability;
import org.genemix.genemodel.Equations;
import org.genemix.genemodel.LinearModel;
import org.genemix.genemodel.ModelLayout;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** The first principal component of the residuals: a batch that the design does not know of, say. It is reported, and not removed. */
final class HiddenFactor {
    private static final double NOTABLE_SHARE = 0.25;
    /** A column that explains this share of the pattern, beyond chance, is what it follows. */
    private static final double FOLLOWED_SHARE = 0.5;

    private static final int FEWEST_DEGREES = 4;
    private static final int ROUNDS = 30;

    private final Dataset data;
    private final int degrees;
    private final double[] scores;
    private final double share;

    private HiddenFactor(Dataset data, int degrees, List<double[]> residuals) {
        this.data = data;
        this.degrees = degrees;
        double[] direction = new SplittableRandom(1)
                .doubles(data.matrix().sampleCount(), -1, 1)
                .toArray();
        double variance = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] next = new double[direction.length];
            for (double[] gene : residuals) {
                double loading = Vectors.dot(gene, direction) / residuals.size();
                for (int sample = 0; sample < next.length; sample++) {
                    next[sample] += loading * gene[sample];
                }
            }
            variance = Math.sqrt(Vectors.dot(next, next));
            direction = Vectors.unit(next);
        }
        scores = direction;
        share = variance;
    }

    /** Of some genes on a log scale. */
    static Optional<Warning> of(Dataset logs) {
        var layout = new ModelLayout(logs);
        int degrees = layout.residualDegrees();
        Equations equations = layout.whole().unweighted();
        ExpressionMatrix matrix = logs.matrix();
        List<double[]> residuals = IntStream.range(0, degrees < FEWEST_DEGREES ? 0 : matrix.geneCount())
                .filter(gene -> matrix.observed(gene) == matrix.sampleCount())
                .mapToObj(gene -> Vectors.unit(equations.residuals(matrix.row(gene))))
                .toList();
        // Twice the largest share that independent genes give (Marchenko and Pastur).
        double chance = 2 * Math.pow(1 + Math.sqrt((double) degrees / residuals.size()), 2) / degrees;
        return Optional.of(residuals)
                .filter(any -> chance < 1)
                .map(all -> new HiddenFactor(logs, degrees, all))
                .filter(found -> found.share > Math.max(NOTABLE_SHARE, chance))
                .map(HiddenFactor::warning);
    }

    private Warning warning() {
        String found = "One pattern that is not in the design makes " + Decimals.percent(share)
                + " of what the design leaves unexplained. It sets " + Names.list(apart()) + " apart";
        return data.sheet().columns().stream()
                .filter(column -> !data.sheet().text(column).contains("") && explained(column) > FOLLOWED_SHARE)
                .max(Comparator.comparingDouble(this::explained))
                .map(column -> Warning.of(
                        found + ", and follows '" + column
                                + "'. Nothing was removed. If that is a nuisance, allow for it:",
                        remedy(column)))
                .orElseGet(
                        () -> Warning.of(
                                found
                                        + ", and follows no column of the sheet. Nothing was removed. If you know its cause, such as a batch, add that to the sheet."));
    }

    /** The samples that lie far out, on the side of the furthest. */
    private List<String> apart() {
        double furthest = Arrays.stream(scores)
                .reduce((a, b) -> Math.abs(b) > Math.abs(a) ? b : a)
                .orElseThrow();
        return IntStream.range(0, scores.length)
                .filter(sample -> scores[sample] / furthest > 0.5)
                .mapToObj(data.matrix().samples()::get)
                .toList();
    }

    private boolean isMeasured(String column) {
        return data.sheet().isNumeric(column) && 2 * data.groups(column).size() > scores.length;
    }

    private Design allowingFor(String column) {
        Design design = data.design();
        return isMeasured(column)
                ? design.withCovariates(plus(design.covariates(), column))
                : design.withBatches(plus(design.batches(), column));
    }

    private static List<String> plus(List<String> columns, String column) {
        return Stream.concat(columns.stream(), Stream.of(column)).toList();
    }

    /** The share of the pattern that goes with this column, adjusted for its degrees of freedom; 0 if it cannot be allowed for. */
    private double explained(String column) {
        Dataset other = data.withDesign(allowingFor(column));
        if (!isMeasured(column) && 2 * data.groups(column).size() > scores.length) {
            return 0;
        }
        Equations equations = new ModelLayout(other).whole().unweighted();
        int left = equations.degreesLeft(LinearModel.FIXED);
        double adjusted = 2 * left < degrees ? 0 : 1 - equations.of(scores).squares(LinearModel.FIXED) * degrees / left;
        return adjusted > FOLLOWED_SHARE && Estimability.obstacle(other).isEmpty() ? adjusted : 0;
    }

    private Remedy remedy(String column) {
        Design other = allowingFor(column);
        return Remedy.of(
                "Allow for " + column,
                isMeasured(column) ? DesignOptions.COVARIATE : DataOptions.REMOVE_BATCH,
                String.join(",", isMeasured(column) ? other.covariates() : other.batches()));
    }
}
