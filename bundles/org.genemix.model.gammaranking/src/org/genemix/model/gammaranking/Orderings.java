package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.Grouping;

/** Structures in the user's terms: groups by name and in their order, and the lowest mean first. */
final class Orderings {
    private final List<String> names;
    private final int[] canonical;
    private final Structures structures;

    /** A structure lists the largest Z first, which for counts is the highest mean. */
    private final boolean highestFirst;

    Orderings(Grouping groups, Structures structures, boolean highestFirst) {
        names = groups.levels();
        canonical = groups.canonicalLevels();
        this.structures = structures;
        this.highestFirst = highestFirst;
    }

    List<String> groups() {
        return names;
    }

    /** How many structures take part. */
    int count() {
        return structures.count();
    }

    /** For each group the rank of its block, from 1 for the lowest mean. */
    double[] ranks(int structure) {
        return ranks(structures.blocks(structure));
    }

    double[] ranks(int[] blocks) {
        return Arrays.stream(canonical)
                .map(group -> IntStream.range(0, blocks.length)
                        .filter(k -> (blocks[k] >> group & 1) != 0)
                        .findFirst()
                        .orElseThrow())
                .mapToDouble(k -> highestFirst ? blocks.length - k : k + 1)
                .toArray();
    }

    /** The inverse of {@link #ranks}. */
    int structure(double[] ranks) {
        int[] blocks = new int[(int) Arrays.stream(ranks).max().orElseThrow()];
        IntStream.range(0, ranks.length)
                .forEach(group -> blocks[highestFirst ? blocks.length - (int) ranks[group] : (int) ranks[group] - 1] |=
                        1 << canonical[group]);
        return structures.number(blocks);
    }

    /** As in "control = low < high". */
    String name(int structure) {
        return name(names, ranks(structure));
    }

    /** In plain words, as "up in trt" or "highest in basal", where a few words say all of it. */
    Optional<String> title(int structure) {
        double[] ranks = ranks(structure);
        double top = Arrays.stream(ranks).max().orElseThrow();
        DoubleFunction<List<String>> at = rank -> IntStream.range(0, ranks.length)
                .filter(group -> ranks[group] == rank)
                .mapToObj(names::get)
                .toList();
        if (top == 1) {
            return Optional.of("unchanged");
        }
        if (names.size() == 2) {
            return Optional.of((ranks[1] == top ? "up in " : "down in ") + names.get(1));
        }
        String highest = "highest in " + at.apply(top).get(0);
        String lowest = "lowest in " + at.apply(1).get(0);
        boolean oneHighest = at.apply(top).size() == 1;
        boolean oneLowest = at.apply(1).size() == 1;
        return top == 2 && (oneHighest || oneLowest)
                ? Optional.of(oneHighest ? highest : lowest)
                : Optional.of(highest + ", " + lowest).filter(any -> top == 3 && oneHighest && oneLowest);
    }

    static String name(List<String> groups, double[] ranks) {
        return Arrays.stream(ranks)
                .distinct()
                .sorted()
                .mapToObj(rank -> IntStream.range(0, ranks.length)
                        .filter(group -> ranks[group] == rank)
                        .mapToObj(groups::get)
                        .map(Orderings::unambiguous)
                        .collect(Collectors.joining(" = ")))
                .collect(Collectors.joining(" < "));
    }

    private static String unambiguous(String group) {
        return group.contains(" = ") || group.contains(" < ") ? "(" + group + ")" : group;
    }
}
