package org.genemix.model.lmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Where genes fall short of the complete pattern, laid out flat for {@link MissingCellStep}. A gap is a gene's group that lacks a value or more. */
final class MissingCells {
    /** A gene's gaps run from firstGaps[gene] up to firstGaps[gene + 1]. */
    final int[] firstGaps;

    /** For each gap: its group, the count and the mean of the values that are left, and the complete count. */
    final int[] groups;

    final int[] counts;
    final double[] means;
    final int[] fullCounts;

    /** Patterns that differ only in the order of the groups have one determinant, and are of one kind. */
    final List<CountPattern> kinds = new ArrayList<>();

    final int[] kindOf;

    /** For each gene with a gap, the sum of its means over each class of the complete pattern. */
    final double[] classSums;

    MissingCells(GeneSummaries data, UnaryOperator<double[]> byClass) {
        CountPattern complete = data.complete();
        int all = data.groups().size();
        firstGaps = new int[data.genes() + 1];
        kindOf = new int[data.genes()];
        classSums = new double[data.genes() * complete.classes()];
        var numbers = new HashMap<CountPattern, Integer>();
        IntStream.Builder found = IntStream.builder();
        for (int gene = 0; gene < data.genes(); gene++) {
            firstGaps[gene + 1] = firstGaps[gene];
            if (data.isComplete(gene)) {
                continue;
            }
            for (int group = 0; group < all; group++) {
                if (data.pattern(gene).count(group) < complete.count(group)) {
                    found.add(group);
                    firstGaps[gene + 1]++;
                }
            }
            kindOf[gene] = numbers.computeIfAbsent(data.pattern(gene).sorted(), kind -> {
                kinds.add(kind);
                return kinds.size() - 1;
            });
            System.arraycopy(
                    byClass.apply(data.means(gene)), 0, classSums, gene * complete.classes(), complete.classes());
        }
        groups = found.build().toArray();
        fullCounts = Arrays.stream(groups).map(complete::count).toArray();
        counts = new int[groups.length];
        means = new double[groups.length];
        for (int gene = 0; gene < data.genes(); gene++) {
            for (int gap = firstGaps[gene]; gap < firstGaps[gene + 1]; gap++) {
                counts[gap] = data.pattern(gene).count(groups[gap]);
                means[gap] = data.means(gene)[groups[gap]];
            }
        }
    }

    boolean anyIn(int from, int to) {
        return firstGaps[from] < firstGaps[to];
    }
}
