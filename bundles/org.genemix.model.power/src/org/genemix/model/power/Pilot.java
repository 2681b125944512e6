package org.genemix.model.power;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.option.Options;

/** The two conditions, with as many arrays in each, and an even number. */
final class Pilot {
    private final ExpressionMatrix matrix;
    private final List<String> names;
    private final List<int[]> arrays;
    private final int replicates;

    private Pilot(ExpressionMatrix matrix, List<String> names, List<int[]> arrays) {
        this.matrix = matrix;
        this.names = names;
        this.arrays = arrays;
        replicates = Math.min(arrays.get(0).length, arrays.get(1).length) / 2 * 2;
    }

    /** The two groups to compare. */
    static List<String> names(Dataset data, Options options) {
        if (data.groupColumn().isEmpty()) {
            throw new InputException("This model compares two groups of replicates. Name their column with --group.");
        }

        Grouping groups = data.groups();
        List<String> names = options.find(ReplicatePower.COMPARE).orElse(groups.levels());
        if (names.size() != 2 || names.get(0).equals(names.get(1))) {
            throw new InputException(
                    groups.size() < 2
                            ? "This model compares two groups, and all samples are in one. Check --group."
                            : "This model compares two groups. Choose them with --compare A,B from: "
                                    + String.join(", ", groups.levels()) + ".");
        }
        return names;
    }

    static Pilot of(Dataset data, Options options) {
        List<String> names = names(data, options);
        if (data.removedBatches().isPresent()) {
            throw new InputException(
                    "The paper's method cannot follow --remove-batch: the replicates then agree by construction, so it would take noise for change and promise far too much power. Add --method posterior, which allows for it.");
        }
        Grouping groups = data.groups();
        List<int[]> arrays = names.stream()
                .map(groups::level)
                .map(level -> Arrays.stream(data.fileOrder())
                        .filter(sample -> groups.levelOf(sample) == level)
                        .toArray())
                .toList();
        IntStream.range(0, 2)
                .filter(side -> arrays.get(side).length < 2)
                .findFirst()
                .ifPresent(side -> {
                    throw new InputException(
                            "Group '" + names.get(side)
                                    + "' has a single array. The pilot needs at least two replicates in each group, since their differences are what shows the noise.");
                });
        return new Pilot(data.matrix(), names, arrays);
    }

    /** m, the number of arrays used in each condition. */
    int replicates() {
        return replicates;
    }

    int genes() {
        return matrix.geneCount();
    }

    String name(int side) {
        return names.get(side);
    }

    /** The gene's m values in condition 0 or 1, in the order of the file. */
    double[] values(int side, int gene) {
        return Arrays.stream(arrays.get(side), 0, replicates)
                .mapToDouble(sample -> matrix.value(gene, sample))
                .toArray();
    }

    /** Says which arrays were left out, if any were. */
    Optional<String> warning() {
        List<String> unused = arrays.stream()
                .flatMapToInt(own -> Arrays.stream(own).skip(replicates))
                .mapToObj(matrix.samples()::get)
                .toList();
        return unused.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The method needs the same even number of arrays in both groups, so the first " + replicates
                                + " of each were used, in file order. Left out: " + String.join(", ", unused) + ".");
    }
}
