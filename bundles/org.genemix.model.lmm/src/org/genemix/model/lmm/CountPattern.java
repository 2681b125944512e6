package org.genemix.model.lmm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How many values a gene has in each group. Groups with the same positive count form a class. */
final class CountPattern {
    private final int[] counts;
    private final int[] classCounts;
    private final int[] classSizes;
    private final int cells;
    private final int observedGroups;
    private final double sumOfLogCounts;

    CountPattern(int[] counts) {
        this.counts = counts;
        int[] histogram = new int[Arrays.stream(counts).max().orElse(0) + 1];
        Arrays.stream(counts).forEach(count -> histogram[count]++);
        classCounts = IntStream.range(1, histogram.length)
                .filter(count -> histogram[count] > 0)
                .toArray();
        classSizes = Arrays.stream(classCounts).map(count -> histogram[count]).toArray();
        cells = Arrays.stream(counts).sum();
        observedGroups = counts.length - histogram[0];
        sumOfLogCounts = Arrays.stream(classCounts)
                .mapToDouble(count -> histogram[count] * Math.log(count))
                .sum();
    }

    int count(int group) {
        return counts[group];
    }

    boolean hasCounts(int[] others) {
        return Arrays.equals(counts, others);
    }

    int classes() {
        return classCounts.length;
    }

    /** The count of the groups in a class; classes are in ascending order of it. */
    int classCount(int index) {
        return classCounts[index];
    }

    /** The number of groups in a class. */
    int classSize(int index) {
        return classSizes[index];
    }

    int cells() {
        return cells;
    }

    int observedGroups() {
        return observedGroups;
    }

    int withinDegrees() {
        return cells - observedGroups;
    }

    double sumOfLogCounts() {
        return sumOfLogCounts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CountPattern that && hasCounts(that.counts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(counts);
    }

    /** The same counts in ascending order. */
    CountPattern sorted() {
        return new CountPattern(Arrays.stream(counts).sorted().toArray());
    }
}
