package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.mixture.Densities;
import org.genemix.mixture.Features;

/**
 * The route for a design whose parts each have one gene effect u and one variance, as the three standard designs do. The features are
 * those of {@link PartCells}: the values y; for each part Σy² and (uᵀy)²; and 1. They are 0 in a part with one of the {@link Gaps}.
 */
final class FastRoute {
    private final Design design;
    private final List<PartCells> parts;
    private final int samples;
    private final int count;
    private final double logScale;
    private final Features features;

    /** With each part's Σy in place of the values. That serves where every mean is level within each part, as Xβ of replicates is. */
    private final Optional<Features> ofLevelMeans;

    private final Gaps gaps;

    private FastRoute(Design design, Genes genes) {
        this.design = design;
        parts = IntStream.range(0, design.parts().size())
                .mapToObj(index -> new PartCells(design, index, new BitSet()))
                .toList();
        samples = design.samples();
        count = squaresAt(parts.size()) + 1;
        logScale = Math.log(genes.scale());
        double[][] rows = IntStream.range(0, genes.count())
                .mapToObj(gene -> features(genes.values(gene), genes.missing(gene)))
                .toArray(double[][]::new);
        features = Features.of(rows.length, count, gene -> rows[gene]);
        ofLevelMeans = design.name().equals(RandomEffects.REPLICATES)
                ? Optional.of(Features.of(
                        rows.length,
                        count - samples + parts.size(),
                        gene -> byPart(rows[gene], part -> Precision.gather(part.u[0], part.samples, rows[gene]))))
                : Optional.empty();
        gaps = new Gaps(design, genes);
    }

    /** Empty if the design is not of this kind. */
    static Optional<FastRoute> of(Design design, Genes genes) {
        boolean uniform = design.parts().stream()
                .allMatch(part -> part.u.length == 1
                        && part.vSpread.isEmpty()
                        && Arrays.stream(part.vDiagonal).distinct().count() == 1
                        && Arrays.stream(part.samples)
                                        .map(design::errorClass)
                                        .distinct()
                                        .count()
                                == 1);
        return uniform ? Optional.of(new FastRoute(design, genes)) : Optional.empty();
    }

    /** Where a part's Σy² is; its (uᵀy)² follows. */
    int squaresAt(int part) {
        return samples + 2 * part;
    }

    private double[] features(double[] y, BitSet missing) {
        double[] row = new double[count];
        for (PartCells cells : parts) {
            if (missing.isEmpty() || cells.part.within(missing).isEmpty()) {
                place(cells, cells.features(y), row);
            }
        }
        row[count - 1] = 1;
        return row;
    }

    /** Puts a part's features or coefficients among those of all parts, whose last is the sum of theirs. */
    private void place(PartCells cells, double[] own, double[] row) {
        int size = cells.part.size();
        for (int at = 0; at < size; at++) {
            row[cells.part.samples[at]] = own[at];
        }
        System.arraycopy(own, size, row, squaresAt(cells.index), 2);
        row[count - 1] += own[size + 2];
    }

    /** A row of features or coefficients, with one entry for each part in place of those of the samples. */
    private double[] byPart(double[] row, ToDoubleFunction<Part> entry) {
        double[] shorter = Arrays.copyOfRange(row, samples - parts.size(), count);
        for (PartCells cells : parts) {
            shorter[cells.index] = entry.applyAsDouble(cells.part);
        }
        return shorter;
    }

    Features features() {
        return features;
    }

    List<PartCells> parts() {
        return parts;
    }

    Gaps gaps() {
        return gaps;
    }

    /** The densities around these means. The {@code marginal} ones have θ_c in their variance, and Xβ for their means. */
    Densities densities(List<Cluster> clusters, List<double[]> means, boolean marginal) {
        boolean level = marginal && ofLevelMeans.isPresent();
        double[][] coefficients = new double[clusters.size()][];
        double[][] constants = new double[clusters.size()][parts.size()];
        for (int k = 0; k < coefficients.length; k++) {
            double[] row = new double[count];
            for (PartCells cells : parts) {
                double[] own = coefficients(cells, clusters.get(k), means.get(k), marginal);
                place(cells, own, row);
                constants[k][cells.index] = own[own.length - 1];
            }
            coefficients[k] = level ? byPart(row, part -> row[part.samples[0]]) : row;
        }
        return block -> {
            (level ? ofLevelMeans.orElseThrow() : features)
                    .evaluate(block, new double[coefficients.length], coefficients);
            for (Gaps.Stretch stretch : gaps.in(block)) {
                PartCells cells = stretch.kind().cells;
                for (int k = 0; k < coefficients.length; k++) {
                    double[] own = coefficients(cells, clusters.get(k), means.get(k), marginal);
                    own[own.length - 1] -= constants[k][cells.index];
                    stretch.add(own, block.values(k));
                }
            }
        };
    }

    private double[] coefficients(PartCells cells, Cluster cluster, double[] mean, boolean marginal) {
        double variance = cluster.errors[design.errorClass(cells.part.samples[0])]
                + (marginal ? cluster.clusterVariance * cells.part.vDiagonal[0] : 0);
        return cells.coefficients(mean, variance, cluster.geneVariance, logScale);
    }

    /** Cluster k's sums of the features; the first are Σ τ y, and the last is Σ τ. */
    double[] sumsOf(double[] sums, int k) {
        return Arrays.copyOfRange(sums, k * count, (k + 1) * count);
    }

    /** One part's among a cluster's sums, in the order of its own features. */
    double[] sumsOf(double[] sums, PartCells cells) {
        int size = cells.part.size();
        double[] own = new double[cells.featureCount()];
        for (int at = 0; at < size; at++) {
            own[at] = sums[cells.part.samples[at]];
        }
        System.arraycopy(sums, squaresAt(cells.index), own, size, 2);
        own[size + 2] = sums[count - 1];
        return own;
    }
}
