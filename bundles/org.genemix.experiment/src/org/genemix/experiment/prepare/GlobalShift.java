package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.DataOptions;
import org.genemix.genemodel.QValues;
import org.genemix.genemodel.Term;
import org.genemix.internal.text.Decimals;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Signs that most genes move one way. Normalising then hides their move, and makes movers of the rest. */
final class GlobalShift {
    private static final Pattern SPIKE_IN = Pattern.compile("(?i)(g?ERCC[-_.](?=\\d{5})|SIRV(?=\\d)|spike).*");
    private static final int FEWEST_SPIKE_INS = 10;

    /** Fewer genes may have been chosen for changing. */
    private static final int FEWEST_GENES = 1000;

    /** In log2. */
    private static final double NOTABLE = 0.5;

    /** Changes are lopsided if this share of all genes go one way, and so many times as many as go the other. */
    private static final double MANY = 0.15;

    private static final double LOPSIDED = 5;

    private final List<String> names;
    private final List<String> levels;
    private final double[] qValues;
    private final IntFunction<double[]> means;

    private GlobalShift(List<String> names, GenesBeforeSelection usable, Dataset data) {
        this.names = names;
        levels = data.groups().levels();
        qValues = usable.qValues(Term.of(data).get(0));
        means = usable.means(data.groups());
    }

    /** @param names of all input genes */
    static Optional<Warning> of(List<String> names, GenesBeforeSelection usable, Dataset data) {
        if (data.groupColumn().isEmpty() || !usable.areTested()) {
            return Optional.empty();
        }
        var shift = new GlobalShift(names, usable, data);
        int[] tested = IntStream.range(0, names.size())
                .filter(gene -> shift.qValues[gene] >= 0)
                .toArray();
        return Arrays.stream(tested)
                .boxed()
                .filter(gene -> !shift.prefix(gene).isEmpty())
                .collect(Collectors.groupingBy(shift::prefix, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .filter(kind -> kind.getValue().size() >= FEWEST_SPIKE_INS)
                .findFirst()
                .map(kind -> shift.ofSpikeIns(kind.getKey(), kind.getValue()))
                .orElseGet(() -> tested.length < FEWEST_GENES ? Optional.empty() : shift.ofGenes(tested));
    }

    private String prefix(int gene) {
        Matcher name = SPIKE_IN.matcher(names.get(gene));
        return name.matches() ? name.group(1) : "";
    }

    /** For each group, these genes' changes from the first. */
    private double[][] changes(List<Integer> genes) {
        double[][] changes = new double[levels.size()][genes.size()];
        for (int at = 0; at < genes.size(); at++) {
            double[] own = means.apply(genes.get(at));
            for (int group = 0; group < own.length; group++) {
                changes[group][at] = own[group] - own[0];
            }
        }
        return changes;
    }

    private Optional<Warning> ofSpikeIns(String prefix, List<Integer> genes) {
        double[] shifts =
                Arrays.stream(changes(genes)).mapToDouble(Vectors::median).toArray();
        int most = IntStream.range(0, shifts.length)
                .reduce(0, (best, group) -> Math.abs(shifts[group]) > Math.abs(shifts[best]) ? group : best);
        long significant = genes.stream()
                .filter(gene -> qValues[gene] <= QValues.SIGNIFICANT)
                .count();
        return Optional.of(Warning.of(
                        "The " + genes.size() + " spike-ins (" + prefix + "…) move together: they seem "
                                + Decimals.rounded(Math.pow(2, Math.abs(shifts[most])), 2) + " times "
                                + (shifts[most] > 0 ? "higher" : "lower") + " in " + levels.get(most) + " than in "
                                + levels.get(0) + ". If the same amount was added for each cell, then most genes "
                                + (shifts[most] > 0 ? "fall" : "rise")
                                + ", and normalising has hidden that. To normalise by the spike-ins:",
                        Remedy.of("Normalise by the Spike-ins", DataOptions.NORMALIZE_BY, prefix)))
                .filter(any -> Math.abs(shifts[most]) >= NOTABLE && 2 * significant > genes.size());
    }

    private Optional<Warning> ofGenes(int[] tested) {
        List<Integer> genes = Arrays.stream(tested).boxed().toList();
        double[][] changes = changes(genes);
        for (int group = levels.size() - 1; group > 0; group--) {
            double[] own = changes[group];
            DoubleUnaryOperator share = sign -> IntStream.range(0, own.length)
                            .filter(at -> qValues[genes.get(at)] <= QValues.SIGNIFICANT && sign * own[at] > NOTABLE)
                            .count()
                    / (double) own.length;
            double up = share.applyAsDouble(1);
            double down = share.applyAsDouble(-1);
            boolean lopsided = Math.max(up, down) >= Math.max(MANY, LOPSIDED * Math.min(up, down));
            if (lopsided || (up + down >= MANY && isHollow(own))) {
                return Optional.of(
                        Warning.of(
                                "From " + levels.get(0) + " to " + levels.get(group) + ", about " + Math.round(100 * up)
                                        + "% of the genes rise and " + Math.round(100 * down) + "% fall"
                                        + (lopsided ? "" : ", and few stay as they were")
                                        + ". Normalising assumes that most genes do not change. If most truly move one way, as when transcription is blocked, then some that seem to change are the unchanged ones. If you know rows that are steady, such as spike-ins, name them with --normalize-by."));
            }
        }
        return Optional.empty();
    }

    /** Whether twice as many genes crowd around some change as around none. */
    private static boolean isHollow(double[] changes) {
        ToLongFunction<Double> near = centre -> Arrays.stream(changes)
                .filter(change -> Math.abs(change - centre) < NOTABLE / 2)
                .count();
        return IntStream.rangeClosed(-12, 12)
                        .mapToLong(step -> near.applyAsLong(step * NOTABLE / 2))
                        .max()
                        .orElseThrow()
                > 2 * near.applyAsLong(0.0);
    }
}
