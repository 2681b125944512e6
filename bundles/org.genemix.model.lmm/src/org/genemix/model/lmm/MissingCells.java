package org.genemix.model.lmm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Where genes fall short of the complete pattern, laid out flat for {@link MissingCellStep}. A gap is a gene's group that lacks a value or more. */
final class MissingCells {
    /** How many values a gap has left, of how many. */
    record Shortfall(int left, int full) {}

    /** A gene's gaps run from firstGaps[gene] up to firstGaps[gene + 1]. */
    final int[] firstGaps;

    /** For each gap: its gene and group, the mean of the values that are left, and its type, which is a place among the shortfalls. */
    final int[] genes;

    final int[] groups;
    final double[] means;
    final int[] types;
    final List<Shortfall> shortfalls = new ArrayList<>();

    /** Patterns that differ only in the order of the groups have one determinant, and are of one kind. The first is the complete one. */
    final List<CountPattern> kinds = new ArrayList<>();

    final int[] kindOf;

    /** For each class of the complete pattern and each gene, the sum of its means. Empty if no cell is missing. */
    final double[][] classSums;

    MissingCells(GeneSummaries data, UnaryOperator<double[]> byClass) {
        CountPattern complete = data.complete();
        firstGaps = new int[data.genes() + 1];
        kindOf = new int[data.genes()];
        kinds.add(complete);
        var numbers = new HashMap<CountPattern, Integer>();
        IntStream.Builder owners = IntStream.builder();
        IntStream.Builder found = IntStream.builder();
        for (int gene = 0; gene < data.genes(); gene++) {
            firstGaps[gene + 1] = firstGaps[gene];
            if (data.isComplete(gene)) {
                continue;
            }
            for (int group = 0; group < data.groups().size(); group++) {
                if (data.pattern(gene).count(group) < complete.count(group)) {
                    owners.add(gene);
                    found.add(group);
                    firstGaps[gene + 1]++;
                }
            }
            kindOf[gene] = numbers.computeIfAbsent(data.pattern(gene).sorted(), kind -> append(kinds, kind));
        }
        genes = owners.build().toArray();
        groups = found.build().toArray();
        means = new double[genes.length];
        types = new int[genes.length];
        var known = new HashMap<Shortfall, Integer>();
        for (int gap = 0; gap < genes.length; gap++) {
            means[gap] = data.means(genes[gap])[groups[gap]];
            types[gap] = known.computeIfAbsent(
                    new Shortfall(data.pattern(genes[gap]).count(groups[gap]), complete.count(groups[gap])),
                    type -> append(shortfalls, type));
        }
        classSums = new double[genes.length == 0 ? 0 : complete.classes()][data.genes()];
        for (int gene = 0; gene < data.genes() && genes.length > 0; gene++) {
            double[] own = byClass.apply(data.means(gene));
            for (int c = 0; c < own.length; c++) {
                classSums[c][gene] = own[c];
            }
        }
    }

    private static <T> int append(List<T> list, T item) {
        list.add(item);
        return list.size() - 1;
    }

    boolean anyIn(int from, int to) {
        return firstGaps[from] < firstGaps[to];
    }
}
