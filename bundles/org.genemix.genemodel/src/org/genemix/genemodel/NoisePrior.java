package org.genemix.genemodel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.genemix.api.data.VariancePrior;
import org.genemix.api.data.Vectors;

/** What all genes together say of one gene's noise, before its own residuals are seen. It may depend on the gene's level. */
final class NoisePrior {
    /** Beyond this a prior hardly changes, and F keeps a finite tail. */
    static final double MOST_DEGREES = 200;

    /** A gene is tested by itself against an assumed noise with so few, since real genes' variances differ that much. */
    static final double WARY_DEGREES = 5;

    /** What an assumed noise counts for where genes support each other, as in a cluster. */
    private static final int ASSUMED_DEGREES = 20;
    /** The quietest quarter of the genes is taken to be unchanged, as are this many in all. */
    private static final double QUIET = 0.25;

    private static final double UNCHANGED = 0.7;
    private static final int MOST_BINS = 10;
    private static final int GENES_IN_A_BIN = 150;

    /** One over the degrees of freedom, and then pairs of a level and its variance, by ascending level. */
    private final double[] numbers;

    private NoisePrior(double[] numbers) {
        this.numbers = numbers;
    }

    /** From {@link #ofReplicates} or {@link #ofQuietGenes}; empty if they found no noise. */
    static Optional<NoisePrior> of(double[] numbers) {
        return numbers.length == 0 ? Optional.empty() : Optional.of(new NoisePrior(numbers));
    }

    static double[] ofReplicates(double[] squares, int[] degrees) {
        return VariancePrior.of(squares, degrees)
                .map(prior -> new double[] {1 / prior.degrees(), 0, prior.variance()})
                .orElse(new double[0]);
    }

    /** With no replicates: from the genes of each level that vary least about a flat profile. */
    static double[] ofQuietGenes(double[] levels, double[] squares, int[] degrees) {
        int[] byLevel = IntStream.range(0, levels.length)
                .filter(gene -> degrees[gene] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> levels[gene]))
                .mapToInt(Integer::intValue)
                .toArray();
        int bins = Math.max(1, Math.min(MOST_BINS, byLevel.length / GENES_IN_A_BIN));
        var quantiles = new HashMap<Integer, Double>();
        DoubleStream.Builder numbers = DoubleStream.builder().add(1.0 / ASSUMED_DEGREES);
        for (int bin = 0; bin < bins; bin++) {
            int[] genes = Arrays.copyOfRange(byLevel, bin * byLevel.length / bins, (bin + 1) * byLevel.length / bins);
            // An unchanged gene's variance is the noise times F(p, 20).
            double variance = Vectors.quantile(
                    Arrays.stream(genes)
                            .mapToDouble(gene -> squares[gene]
                                    / degrees[gene]
                                    / quantiles.computeIfAbsent(
                                            degrees[gene],
                                            own -> FDistribution.of(own, ASSUMED_DEGREES)
                                                    .inverseCumulativeProbability(QUIET / UNCHANGED)))
                            .sorted()
                            .toArray(),
                    QUIET);
            if (!(variance > 0)) {
                return new double[0];
            }
            numbers.add(levels[genes[genes.length / 2]]).add(variance);
        }
        return numbers.build().toArray();
    }

    double degrees() {
        return 1 / numbers[0];
    }

    /** With no more than {@link #MOST_DEGREES}. */
    NoisePrior cautious() {
        return withAtMost(MOST_DEGREES);
    }

    NoisePrior withAtMost(double degrees) {
        double[] capped = numbers.clone();
        capped[0] = Math.max(capped[0], 1 / degrees);
        return new NoisePrior(capped);
    }

    /** The prior of a gene of this level, on a straight line between the levels that are known. */
    VariancePrior at(double level) {
        int above = 1;
        while (above + 2 < numbers.length && numbers[above] < level) {
            above += 2;
        }
        double share = above == 1 || numbers[above] <= level
                ? 0
                : (numbers[above] - level) / (numbers[above] - numbers[above - 2]);
        return new VariancePrior(
                share == 0 ? numbers[above + 1] : share * numbers[above - 1] + (1 - share) * numbers[above + 1],
                degrees());
    }
}
