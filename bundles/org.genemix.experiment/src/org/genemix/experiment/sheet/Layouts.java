package org.genemix.experiment.sheet;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;
import org.genemix.genemodel.Factor;

/** What the way in which columns divide the samples says of them. */
final class Layouts {
    private static final double UNEVEN = 1.5;

    private Layouts() {}

    static Factor cross(Collection<SheetColumn> columns, int samples) {
        return columns.stream().map(column -> column.factor).reduce(Factor.constant(samples), Factor::cross);
    }

    static List<SheetColumn> plus(Collection<SheetColumn> columns, SheetColumn other) {
        return Stream.concat(columns.stream(), Stream.of(other)).toList();
    }

    static List<SheetColumn> those(Collection<SheetColumn> columns, Predicate<SheetColumn> wanted) {
        return columns.stream().filter(wanted).toList();
    }

    static boolean evenlyFilled(List<String> cells) {
        return evenlyFilled(Factor.of(cells.size(), cells::get));
    }

    /** Levels that someone set have about as many samples each. Measured values heap up in the middle, or never repeat. */
    static boolean evenlyFilled(Factor factor) {
        double[] sizes = Arrays.stream(factor.counts()).asDoubleStream().toArray();
        double middle = Vectors.median(sizes);
        return middle >= 2
                && (sizes.length == 2
                        || 3
                                        * Arrays.stream(sizes)
                                                .filter(size -> size <= UNEVEN * middle && middle <= UNEVEN * size)
                                                .count()
                                >= 2L * sizes.length);
    }

    /** The difference between the largest level's size and the smallest's. */
    static int spread(Factor factor) {
        IntSummaryStatistics sizes = Arrays.stream(factor.counts()).summaryStatistics();
        return sizes.getMax() - sizes.getMin();
    }

    /**
     * Chi-square over its degrees of freedom is 1 by chance; in a planned crossing it is about the share of samples that were lost.
     * Levels that meet only one level of the other, such as a control with no dose or a shared start, are not counted.
     */
    static boolean evenlyCrossed(Factor a, Factor b) {
        int[] kept = IntStream.range(0, a.samples()).toArray();
        for (int before = -1; kept.length != before; ) {
            before = kept.length;
            kept = meetingSeveral(meetingSeveral(kept, a, b), b, a);
        }
        if (kept.length == 0) {
            return a.refines(b) || b.refines(a);
        }
        int[] samples = kept;
        Factor rows = Factor.of(samples.length, at -> a.levelOf(samples[at]));
        Factor columns = Factor.of(samples.length, at -> b.levelOf(samples[at]));
        Factor cells = rows.cross(columns);
        int[] inRows = rows.counts();
        int[] inColumns = columns.counts();
        int[] inCells = cells.counts();
        // Σ (O − E)² / E = n (Σ O² / (row × column) − 1), and each of a cell's O samples adds a share of its term.
        double sum = IntStream.range(0, samples.length)
                .mapToDouble(at ->
                        (double) inCells[cells.levelOf(at)] / inRows[rows.levelOf(at)] / inColumns[columns.levelOf(at)])
                .sum();
        return samples.length * (sum - 1) <= (rows.size() - 1) * (columns.size() - 1) / 2.0 + 1e-9;
    }

    /** Those of the samples whose level meets more than one level of the other factor among them. */
    private static int[] meetingSeveral(int[] samples, Factor factor, Factor other) {
        var met = new HashMap<Integer, Set<Integer>>();
        Arrays.stream(samples)
                .forEach(sample -> met.computeIfAbsent(factor.levelOf(sample), level -> new HashSet<>())
                        .add(other.levelOf(sample)));
        return Arrays.stream(samples)
                .filter(sample ->
                        met.getOrDefault(factor.levelOf(sample), Set.of()).size() > 1)
                .toArray();
    }
}
