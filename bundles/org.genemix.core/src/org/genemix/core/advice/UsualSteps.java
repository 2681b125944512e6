package org.genemix.core.advice;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.Words;
import org.genemix.experiment.design.Sketch;
import org.genemix.experiment.prepare.AbsentCells;
import org.genemix.genemodel.ModelLayout;

/** The data options that a user with no advice should have given, whatever the family. */
final class UsualSteps {
    /** Fewer genes may have been chosen for changing, and then no normalisation is safe. */
    private static final int GENES_TO_NORMALISE = 1000;

    /** A sample's offset from its replicates matters once it is this share of a gene's typical distance from them. */
    private static final double NOTABLE_OFFSET = 0.3;

    private static final double QUIETEST = 0.02;
    private static final double QUIET = 0.25;

    private UsualSteps() {}

    /** The options with those of the usual ones that may be added, for data under their design and with their values as they were read. */
    static Options added(Options given, Dataset data, ValueKind kind, Recipe recipe, List<Option<?>> addable) {
        List<Option<?>> wanted = addable.stream()
                .filter(option -> !given.isGiven(DataOptions.NORMALIZE_BY)
                        || !List.of(DataOptions.NORMALIZE, DataOptions.SHARED_TREND)
                                .contains(option))
                .toList();
        Options options = Words.filled(given, ofValues(recipe.isForCohort() ? asOneGroup(data) : data, kind), wanted);
        return recipe.usesGroups() && !recipe.isForCohort()
                ? Words.filled(options, ofTests(data, kind, options), wanted)
                : options;
    }

    /** The samples of a cohort should have one level, as replicates should. */
    private static Dataset asOneGroup(Dataset data) {
        return data.withColumn("", Collections.nCopies(data.matrix().sampleCount(), "all"))
                .groupedBy("");
    }

    private static Options ofValues(Dataset data, ValueKind kind) {
        Options none = Options.defaults();
        int samples = data.matrix().sampleCount();
        boolean many = data.matrix().geneCount() >= GENES_TO_NORMALISE;
        if (kind.scale() == ValueScale.COUNTS) {
            // With less than a read in each sample, a profile is mostly the pattern of its zeros.
            return none.with(DataOptions.MIN_COUNT, Integer.toString(Math.max(10, samples)));
        }
        if (kind == ValueKind.ABUNDANCES) {
            // They are relative to their library already. Below 1 in a typical sample, log2(x + 1) shows little.
            return many ? none.with(DataOptions.MIN_COUNT, Integer.toString(samples)) : none;
        }
        return many && (kind == ValueKind.INTENSITIES ? hasPositiveMedians(data.matrix()) : replicatesAreOffset(data))
                ? none.with(DataOptions.NORMALIZE, "median")
                : none;
    }

    /** Those that bear on the tests of the groups, given the options so far. */
    private static Options ofTests(Dataset data, ValueKind kind, Options given) {
        Options options = Options.defaults().with(DataOptions.FDR_METHOD, DataOptions.BH);
        boolean quiet = !given.isGiven(DesignOptions.NOISE)
                && data.groups().size() > 2
                && new ModelLayout(data).residualDegrees() == 0
                && !given.isGiven(DataOptions.GENES)
                && !given.isGiven(DataOptions.TOP_VARIABLE)
                && !areChosen(data, kind);
        options = kind.scale() != ValueScale.COUNTS && !given.isGiven(DataOptions.FLOOR) && AbsentCells.areLow(data)
                ? options.with(DataOptions.ABSENT, DataOptions.LOW)
                : options;
        options = quiet ? options.with(DesignOptions.NOISE, DesignOptions.QUIET_GENES) : options;
        return quiet || kind.scale() == ValueScale.COUNTS || given.isGiven(DataOptions.NORMALIZE)
                ? options.with(DataOptions.SHARED_TREND, DataOptions.REMOVE)
                : options;
    }

    /** Whether the table holds only genes that were chosen for changing: they are few, or none is as quiet as chance makes some. */
    private static boolean areChosen(Dataset data, ValueKind kind) {
        if (data.matrix().geneCount() < GENES_TO_NORMALISE) {
            return true;
        }
        ExpressionMatrix logs = Sketch.of(data.matrix(), kind);
        double[] variances = Vectors.sorted(IntStream.range(0, logs.geneCount())
                .mapToDouble(gene -> Statistics.variance(logs.row(gene)))
                .toArray());
        var noise = ChiSquaredDistribution.of(logs.sampleCount() - 1);
        double byChance = noise.inverseCumulativeProbability(QUIETEST) / noise.inverseCumulativeProbability(QUIET);
        return !(Vectors.quantile(variances, QUIETEST) / Vectors.quantile(variances, QUIET) < (1 + byChance) / 2);
    }

    private static boolean hasPositiveMedians(ExpressionMatrix matrix) {
        return IntStream.range(0, matrix.sampleCount())
                .allMatch(sample ->
                        median(IntStream.range(0, matrix.geneCount()).mapToDouble(gene -> matrix.value(gene, sample)))
                                > 0);
    }

    /** Logs that were never normalised show it in replicates that lie above or below each other in all genes. */
    private static boolean replicatesAreOffset(Dataset data) {
        ExpressionMatrix matrix = data.matrix();
        Grouping groups = data.groups();
        if (!groups.hasReplicates()) {
            return false;
        }
        int stride = matrix.geneCount() / GENES_TO_NORMALISE;
        List<double[]> residuals = IntStream.range(0, matrix.geneCount())
                .filter(gene -> gene % stride == 0)
                .mapToObj(gene -> {
                    double[] means = groups.means(matrix, gene);
                    double[] row = matrix.row(gene);
                    Arrays.setAll(row, sample -> row[sample] - means[groups.levelOf(sample)]);
                    return row;
                })
                .toList();
        double offsets = 0;
        double spreads = 0;
        for (int at = 0; at < matrix.sampleCount(); at++) {
            int sample = at;
            double offset = median(residuals.stream().mapToDouble(row -> row[sample]));
            if (!Double.isNaN(offset)) {
                offsets += Math.abs(offset);
                spreads += median(residuals.stream().mapToDouble(row -> Math.abs(row[sample] - offset)));
            }
        }
        return offsets > NOTABLE_OFFSET * spreads;
    }

    private static double median(DoubleStream values) {
        return Vectors.median(values.toArray());
    }
}
