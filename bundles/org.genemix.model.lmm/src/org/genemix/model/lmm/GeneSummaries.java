package org.genemix.model.lmm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;

/**
 * All that the likelihood knows of the genes: group means, group counts, and the pooled sum of squares within groups.
 * Values are centred on each group's mean over all genes and divided by one overall SD, so that parameters are near 1
 * and the variance floor is relative to the data.
 */
final class GeneSummaries {
    private final Grouping groups;
    private final double[] centres;
    private final double scale;
    private final double[][] means;
    private final double[] withinSquares;
    private final CountPattern[] patterns;
    private final CountPattern complete;

    GeneSummaries(ExpressionMatrix matrix, Grouping groups) {
        this.groups = groups;
        int genes = matrix.geneCount();
        means = IntStream.range(0, genes)
                .mapToObj(gene -> groups.means(matrix, gene))
                .toArray(double[][]::new);
        centres = new double[groups.size()];
        for (int group = 0; group < centres.length; group++) {
            centres[group] = centre(means, group, groups.levels().get(group));
        }
        scale = overallDeviation(matrix, groups, centres);
        withinSquares = new double[genes];
        patterns = new CountPattern[genes];
        complete = new CountPattern(IntStream.range(0, groups.size())
                .map(group -> groups.members(group).length)
                .toArray());
        var known = new HashMap<CountPattern, CountPattern>(Map.of(complete, complete));
        for (int gene = 0; gene < genes; gene++) {
            int[] counts = summarise(matrix, gene);
            patterns[gene] = complete.hasCounts(counts)
                    ? complete
                    : known.computeIfAbsent(new CountPattern(counts), Function.identity());
        }
    }

    private static double centre(double[][] means, int group, String name) {
        return Arrays.stream(means)
                .mapToDouble(row -> row[group])
                .filter(Double::isFinite)
                .average()
                .orElseThrow(() ->
                        new InputException("Group '" + name + "' has no value for any gene. Leave its samples out."));
    }

    private static double overallDeviation(ExpressionMatrix matrix, Grouping groups, double[] centres) {
        double squares = 0;
        long cells = 0;
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            for (int sample = 0; sample < matrix.sampleCount(); sample++) {
                double deviation = matrix.value(gene, sample) - centres[groups.levelOf(sample)];
                if (!Double.isNaN(deviation)) {
                    squares += deviation * deviation;
                    cells++;
                }
            }
        }
        if (squares == 0) {
            throw new InputException("All genes have the same values, so there is nothing to cluster.");
        }
        return Math.sqrt(squares / cells);
    }

    /** Standardises the gene's means, sums its squares, and returns its counts. */
    private int[] summarise(ExpressionMatrix matrix, int gene) {
        int[] counts = new int[groups.size()];
        double[] mean = means[gene];
        for (int sample = 0; sample < matrix.sampleCount(); sample++) {
            int group = groups.levelOf(sample);
            double deviation = (matrix.value(gene, sample) - mean[group]) / scale;
            if (!Double.isNaN(deviation)) {
                counts[group]++;
                withinSquares[gene] += deviation * deviation;
            }
        }
        Arrays.setAll(mean, group -> counts[group] == 0 ? 0 : (mean[group] - centres[group]) / scale);
        return counts;
    }

    int genes() {
        return means.length;
    }

    Grouping groups() {
        return groups;
    }

    double centre(int group) {
        return centres[group];
    }

    double scale() {
        return scale;
    }

    /** The gene's live means; 0 in a group where it has no value. */
    double[] means(int gene) {
        return means[gene];
    }

    double withinSquares(int gene) {
        return withinSquares[gene];
    }

    CountPattern pattern(int gene) {
        return patterns[gene];
    }

    /** The pattern of a gene with no missing cell. */
    CountPattern complete() {
        return complete;
    }

    boolean isComplete(int gene) {
        return patterns[gene].cells() == complete.cells();
    }

    boolean hasReplicates() {
        return Arrays.stream(patterns).anyMatch(pattern -> pattern.withinDegrees() > 0);
    }

    /** The means, with a missing one set to the gene's level. For starts only: the likelihood imputes nothing. */
    double[][] profiles() {
        return IntStream.range(0, genes()).mapToObj(this::profile).toArray(double[][]::new);
    }

    private double[] profile(int gene) {
        CountPattern pattern = patterns[gene];
        if (pattern.observedGroups() == groups.size()) {
            return means[gene];
        }
        double level = Arrays.stream(means[gene]).sum() / pattern.observedGroups();
        return IntStream.range(0, groups.size())
                .mapToDouble(group -> pattern.count(group) > 0 ? means[gene][group] : level)
                .toArray();
    }
}
