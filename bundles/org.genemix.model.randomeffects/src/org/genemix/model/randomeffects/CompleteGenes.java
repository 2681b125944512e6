package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Densities;
import org.genemix.mixture.Features;

/**
 * The fast route, for complete genes in a design whose parts each have one gene effect u and one variance, as the three
 * standard designs do. There a precision is p I − κ uuᵀ, so the log density and the M-step need only these features:
 * the values y; for each part Σy² and (uᵀy)²; and 1. Other genes' features are all 0.
 */
final class CompleteGenes {
    private final Design design;
    private final int count;

    private final Features features;

    /** With each part's Σy in place of the values. That serves where every mean is level within each part, as Xβ of replicates is. */
    private final Optional<Features> ofLevelMeans;

    private final int samples;
    private final double logScale;

    private CompleteGenes(Design design, Genes genes) {
        this.design = design;
        samples = design.samples();
        logScale = Math.log(genes.scale());
        count = squaresAt(design.parts().size()) + 1;
        double[][] rows = IntStream.range(0, genes.count())
                .mapToObj(gene -> genes.missing(gene).isEmpty() ? features(genes.values(gene)) : new double[count])
                .toArray(double[][]::new);
        features = Features.of(rows.length, count, gene -> rows[gene]);
        ofLevelMeans = design.name().equals(RandomEffects.REPLICATES)
                ? Optional.of(Features.of(
                        rows.length,
                        count - samples + design.parts().size(),
                        gene -> byPart(rows[gene], part -> Precision.gather(part.u[0], part.samples, rows[gene]))))
                : Optional.empty();
    }

    /** Empty if the design is not of this kind. */
    static Optional<CompleteGenes> of(Design design, Genes genes) {
        boolean uniform = design.parts().stream()
                .allMatch(part -> part.u.length == 1
                        && part.vSpread.isEmpty()
                        && Arrays.stream(part.vDiagonal).distinct().count() == 1
                        && Arrays.stream(part.samples)
                                        .map(design::errorClass)
                                        .distinct()
                                        .count()
                                == 1);
        return uniform ? Optional.of(new CompleteGenes(design, genes)) : Optional.empty();
    }

    /** Where a part's Σy² is; its (uᵀy)² follows. */
    int squaresAt(int part) {
        return samples + 2 * part;
    }

    private double[] features(double[] y) {
        double[] row = Arrays.copyOf(y, count);
        for (int index = 0; index < design.parts().size(); index++) {
            Part part = design.parts().get(index);
            row[squaresAt(index)] = Arrays.stream(part.samples)
                    .mapToDouble(sample -> y[sample] * y[sample])
                    .sum();
            row[squaresAt(index) + 1] = Math.pow(Precision.gather(part.u[0], part.samples, y), 2);
        }
        row[count - 1] = 1;
        return row;
    }

    /** A row of features or coefficients, with one entry for each part in place of those of the samples. */
    private double[] byPart(double[] row, ToDoubleFunction<Part> entry) {
        int parts = design.parts().size();
        double[] shorter = Arrays.copyOfRange(row, samples - parts, count);
        for (int index = 0; index < parts; index++) {
            shorter[index] = entry.applyAsDouble(design.parts().get(index));
        }
        return shorter;
    }

    Features features() {
        return features;
    }

    /** The densities with these {@link #coefficients}; {@code marginal} says that their means are Xβ. */
    Densities densities(double[][] coefficients, boolean marginal) {
        double[] zeros = new double[coefficients.length];
        if (!marginal || ofLevelMeans.isEmpty()) {
            return block -> features.evaluate(block, zeros, coefficients);
        }
        double[][] shorter = Arrays.stream(coefficients)
                .map(row -> byPart(row, part -> row[part.samples[0]]))
                .toArray(double[][]::new);
        return block -> ofLevelMeans.orElseThrow().evaluate(block, zeros, shorter);
    }

    /** The coefficients of the features in the log density with this mean, and this θ_c. */
    double[] coefficients(Cluster cluster, double[] mean, double clusterVariance) {
        var precision = new Precision(design, cluster, clusterVariance, new BitSet());
        double[] linear = new double[samples];
        precision.solve(mean, linear);
        double[] coefficients = Arrays.copyOf(linear, count);
        for (int index = 0; index < design.parts().size(); index++) {
            coefficients[squaresAt(index)] =
                    -0.5 * precision.diagonal(design.parts().get(index).samples[0]);
            coefficients[squaresAt(index) + 1] = 0.5 * kappa(precision, index);
        }
        coefficients[coefficients.length - 1] = precision.logDensity(mean, logScale);
        return coefficients;
    }

    private double kappa(Precision precision, int part) {
        double[] g = precision.terms(part)[0];
        double[] u = design.parts().get(part).u[0];
        return Vectors.dot(g, g) / Vectors.dot(u, u);
    }

    /** Cluster k's sums of the features; the first are Σ τ y, and the last is Σ τ. */
    double[] sumsOf(double[] sums, int k) {
        return Arrays.copyOfRange(sums, k * count, (k + 1) * count);
    }

    /**
     * With s = B⁻¹(y − centre), adds each part's Σ τ sᵀs to the entry of its first sample, and returns Σ τ (uᵀs)² over
     * all parts.
     */
    double addResiduals(double[] own, Precision precision, double[] centre, double[] bySample) {
        double size = own[own.length - 1];
        double alongEffects = 0;
        for (int index = 0; index < design.parts().size(); index++) {
            Part part = design.parts().get(index);
            double[] u = part.u[0];
            double squares = own[squaresAt(index)];
            for (int sample : part.samples) {
                squares += centre[sample] * (size * centre[sample] - 2 * own[sample]);
            }
            double level = Precision.gather(u, part.samples, centre);
            double along =
                    own[squaresAt(index) + 1] + level * (size * level - 2 * Precision.gather(u, part.samples, own));
            double p = precision.diagonal(part.samples[0]);
            double kappa = kappa(precision, index);
            double shrunk = p - kappa * Vectors.dot(u, u);
            bySample[part.samples[0]] += p * p * squares - kappa * (p + shrunk) * along;
            alongEffects += shrunk * shrunk * along;
        }
        return alongEffects;
    }
}
