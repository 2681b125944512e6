package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Table;
import org.genemix.genemodel.Lessons;

/** Where weak signals go undetected, as in proteomics, a group with no value at all is no gap: it is low. */
public final class AbsentCells {
    private static final int FEWEST_GENES = 100;
    private static final double FEWEST_MISSING = 0.01;

    /** The lowest third of the genes lack so many times as many cells as the highest third. */
    private static final double LOW_OVER_HIGH = 3;

    private final Grouping groups;
    private final int[] replicates;
    private final double limit;

    AbsentCells(Dataset data, Lessons lessons) {
        groups = data.groups();
        replicates = IntStream.range(0, groups.size())
                .map(group -> groups.members(group).length)
                .toArray();
        limit = Arrays.stream(lessons.recall("detectionLimit", () -> limit(data.matrix())))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether cells are missing mostly at low levels, and some gene is absent from a group. */
    public static boolean areLow(Dataset data) {
        ExpressionMatrix matrix = data.matrix();
        int[] genes = IntStream.range(0, matrix.geneCount())
                .filter(gene -> matrix.observed(gene) > 0)
                .toArray();
        IntToDoubleFunction missing = gene -> 1 - matrix.observed(gene) / (double) matrix.sampleCount();
        if (genes.length < FEWEST_GENES
                || Arrays.stream(genes).mapToDouble(missing).average().orElse(0) < FEWEST_MISSING) {
            return false;
        }
        var absent = new AbsentCells(data, Lessons.none());
        // A gene that is switched off says nothing of its level, so only the gaps in groups that are partly seen count.
        double[] levels =
                IntStream.range(0, matrix.geneCount()).mapToDouble(matrix::mean).toArray();
        double[] sorted = Vectors.sorted(levels);
        ToLongFunction<DoublePredicate> gaps = level -> Arrays.stream(genes)
                .filter(gene -> level.test(levels[gene]))
                .mapToLong(gene -> absent.gaps(matrix.row(gene)))
                .sum();
        double low = Vectors.quantile(sorted, 1.0 / 3);
        double high = Vectors.quantile(sorted, 2.0 / 3);
        return gaps.applyAsLong(level -> level <= low) > LOW_OVER_HIGH * (1 + gaps.applyAsLong(level -> level >= high))
                && Arrays.stream(genes)
                        .anyMatch(gene -> !absent.absent(matrix.row(gene)).isEmpty());
    }

    private int[] seen(double[] row) {
        int[] seen = new int[groups.size()];
        for (int sample = 0; sample < row.length; sample++) {
            seen[groups.levelOf(sample)] += Double.isNaN(row[sample]) ? 0 : 1;
        }
        return seen;
    }

    private int gaps(double[] row) {
        int[] seen = seen(row);
        return IntStream.range(0, seen.length)
                .map(group -> seen[group] > 0 ? replicates[group] - seen[group] : 0)
                .sum();
    }

    /** The median mean of the groups that are partly seen; nothing if none is. */
    private double[] limit(ExpressionMatrix matrix) {
        return DoubleStream.of(Vectors.median(IntStream.range(0, matrix.geneCount())
                        .filter(gene -> matrix.observed(gene) < matrix.sampleCount())
                        .boxed()
                        .flatMapToDouble(gene -> {
                            int[] seen = seen(matrix.row(gene));
                            double[] means = groups.means(matrix, gene);
                            return IntStream.range(0, seen.length)
                                    .filter(group -> seen[group] < replicates[group])
                                    .mapToDouble(group -> means[group]);
                        })
                        .toArray()))
                .filter(Double::isFinite)
                .toArray();
    }

    /** The groups with no value, if another has all of its own. A single sample is no evidence of either. */
    private List<Integer> absent(double[] row) {
        int[] seen = seen(row);
        boolean present =
                IntStream.range(0, seen.length).anyMatch(group -> seen[group] == replicates[group] && seen[group] > 1);
        return IntStream.range(0, seen.length)
                .filter(group -> present && seen[group] == 0 && replicates[group] > 1)
                .boxed()
                .toList();
    }

    /** With the limit of detection in each such group, or the gene's lowest value if that is less. It fills one cell, since equal replicates would hide the noise. */
    ExpressionMatrix filled(ExpressionMatrix matrix) {
        return matrix.withRows(gene -> {
            double[] row = matrix.row(gene);
            for (int group : absent(row)) {
                row[groups.members(group)[0]] = Math.min(limit, Vectors.sorted(row)[0]);
            }
            return row;
        });
    }

    Table table(ExpressionMatrix matrix) {
        List<String> where = IntStream.range(0, matrix.geneCount())
                .mapToObj(gene -> absent(matrix.row(gene)).stream()
                        .map(groups.levels()::get)
                        .collect(Collectors.joining(", ")))
                .toList();
        return Table.of("absent", "Genes that are absent from a group", where.size())
                .withCaption(
                        "Each is seen in every replicate of some group, and in none of these. It was taken to be at the limit of detection there, so its true change may be larger.")
                .texts("gene", matrix.genes()::get)
                .texts("absentIn", where::get)
                .selectRows(IntStream.range(0, where.size())
                        .filter(gene -> !where.get(gene).isEmpty())
                        .toArray());
    }
}
