package org.genemix.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.genemodel.ReferenceArm;

/**
 * One way in which a term can show in the groups' means: a weighted sum of them.
 *
 * @param label where it is taken, such as the level that is held against the reference
 */
record Contrast(String label, Map<Integer, Double> weights) {
    /** NaN if a group that it needs has no value. */
    double of(double[] means) {
        double sum = 0;
        for (var weight : weights.entrySet()) {
            sum += weight.getValue() * means[weight.getKey()];
        }
        return sum;
    }

    private Contrast minus(Contrast other, String name) {
        var difference = new TreeMap<>(weights);
        other.weights.forEach((group, weight) -> difference.merge(group, -weight, Double::sum));
        return new Contrast(name, difference);
    }

    private static Contrast mean(String label, List<Integer> groups) {
        var weights = new TreeMap<Integer, Double>();
        groups.forEach(group -> weights.put(group, 1.0 / groups.size()));
        return new Contrast(label, weights);
    }

    /** Each level of a factor against its reference, or for two factors how that differs between the levels of the second. */
    static List<Contrast> of(Dataset data, List<String> factors) {
        List<Integer> all = IntStream.range(0, data.groups().size()).boxed().toList();
        var cells = new Cells(data);
        if (factors.size() == 1) {
            return cells.levelsAgainstReference(factors.get(0), all);
        }
        String second = factors.get(1);
        Map<String, List<Contrast>> within = new LinkedHashMap<>();
        data.groups(second)
                .levels()
                .forEach(level ->
                        within.put(level, cells.levelsAgainstReference(factors.get(0), cells.at(second, level, all))));
        // From a shared start, the arms' difference is all interaction.
        boolean fromNothing = data.design().sharedStart().contains(factors.get(0))
                && data.timeColumn().equals(Optional.of(second));
        List<Contrast> base = within.getOrDefault(cells.reference(second), List.of());
        return within.entrySet().stream()
                .filter(level -> !level.getKey().equals(cells.reference(second)))
                .flatMap(level -> level.getValue().stream()
                        .flatMap(own -> (fromNothing
                                        ? Stream.of(new Contrast(own.label, Map.of()))
                                        : base.stream().filter(other -> other.label.equals(own.label)))
                                .map(other -> own.minus(other, own.label + ", " + level.getKey()))))
                .toList();
    }

    /** The groups by their factors' levels. */
    private static final class Cells {
        private final Dataset data;
        private final int[] firsts;
        private final int referenceArm;

        Cells(Dataset data) {
            this.data = data;
            Grouping groups = data.groups();
            firsts = IntStream.range(0, groups.size())
                    .map(group -> groups.members(group)[0])
                    .toArray();
            referenceArm = ReferenceArm.group(data);
        }

        private String level(String factor, int group) {
            return data.sheet().text(factor).get(firsts[group]);
        }

        String reference(String factor) {
            return data.design().sharedStart().contains(factor)
                    ? level(factor, referenceArm)
                    : data.groups(factor).levels().get(0);
        }

        List<Integer> at(String factor, String level, List<Integer> groups) {
            return groups.stream()
                    .filter(group -> level(factor, group).equals(level))
                    .toList();
        }

        /** Over the other factors' combinations that both levels have, or over all where they share none. */
        List<Contrast> levelsAgainstReference(String factor, List<Integer> groups) {
            Function<Integer, List<String>> rest = group -> data.factors().stream()
                    .filter(other -> !other.equals(factor))
                    .map(other -> level(other, group))
                    .toList();
            BinaryOperator<List<Integer>> matched = (own, others) -> {
                Set<List<String>> shared = others.stream().map(rest).collect(Collectors.toSet());
                List<Integer> both = own.stream()
                        .filter(group -> shared.contains(rest.apply(group)))
                        .toList();
                return both.isEmpty() ? own : both;
            };
            List<Integer> base = at(factor, reference(factor), groups);
            return data.groups(factor).levels().stream()
                    .filter(level -> !level.equals(reference(factor))
                            && !base.isEmpty()
                            && !at(factor, level, groups).isEmpty())
                    .map(level -> mean(level, matched.apply(at(factor, level, groups), base))
                            .minus(mean(level, matched.apply(base, at(factor, level, groups))), level))
                    .toList();
        }
    }
}
