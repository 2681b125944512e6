package org.genemix.experiment.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.internal.text.Controls;
import org.genemix.internal.text.Quantities;

/**
 * A column's levels in their natural order, of which the first is the reference: controls, and then the rest by their numbers.
 *
 * @param numbers of each level that is not blank, if all are amounts in one unit or controls
 */
public record Levels(List<String> order, Basis basis, Map<String, Double> numbers) {
    private static final Pattern NUMBER = Pattern.compile("\\d+(?:\\.\\d+)?");
    private static final Pattern SEPARATOR = Pattern.compile("[-_ |/,;:]+|(?<!\\d)\\.|\\.(?!\\d)");

    /** Why the first level is the reference. */
    public enum Basis {
        CONTROL("named as a control"),
        LOWEST("the lowest"),
        SHEET("the first in the sheet");

        private final String words;

        Basis(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** Of the distinct values, in the sheet's order. Blanks are left out. */
    public static Levels of(List<String> values) {
        List<String> levels = values.stream().filter(level -> !level.isEmpty()).toList();
        List<String> rest =
                levels.stream().filter(level -> !Controls.isControl(level)).toList();
        Quantities amounts = Quantities.leniently(levels);
        // In 1A and 2A the letter is part of a label.
        boolean numeric = !rest.isEmpty()
                && amounts.firstFault().isEmpty()
                && (!amounts.unit().matches("[A-BD-Za-z]") || amounts.isTime() || amounts.isDose());
        var numbers = new HashMap<String, Double>();
        double[] sizes = amounts.values();
        IntStream.range(0, numeric ? levels.size() : 0).forEach(at -> numbers.put(levels.get(at), sizes[at]));
        Optional<String> compound = numeric || rest.size() < levels.size() ? Optional.empty() : compoundControl(levels);
        List<String> order = levels.stream()
                .sorted(Comparator.comparingInt(Controls::rank)
                        .thenComparing(level -> !compound.equals(Optional.of(level)))
                        .thenComparing(
                                numeric
                                        ? Comparator.comparingDouble(level -> numbers.getOrDefault(level, 0.0))
                                        : byStem(levels)))
                .toList();
        boolean ordered = numeric
                || rest.stream().map(Levels::stem).distinct().count() == 1
                || (!order.isEmpty() && isNo(order.get(0)));
        return new Levels(
                order,
                rest.size() < levels.size() || compound.isPresent()
                        ? Basis.CONTROL
                        : ordered ? Basis.LOWEST : Basis.SHEET,
                numbers);
    }

    /** A level without its numbers. */
    public static String stem(String level) {
        return NUMBER.matcher(level).replaceAll("");
    }

    public static double[] numbersIn(String level) {
        return NUMBER.matcher(level)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    private static boolean isNo(String level) {
        return level.matches("(?i)no|false|neg(ative)?|minus");
    }

    /** "No" before "yes", other stems as in the sheet, and levels of one stem by their numbers. */
    private static Comparator<String> byStem(List<String> levels) {
        var places = new HashMap<String, Integer>();
        var keys = new HashMap<String, double[]>();
        for (String level : levels) {
            int place = isNo(level) ? -1 : places.computeIfAbsent(stem(level), unseen -> places.size());
            keys.put(
                    level,
                    DoubleStream.concat(DoubleStream.of(place), Arrays.stream(numbersIn(level)))
                            .toArray());
        }
        return (a, b) -> Arrays.compare(keys.get(a), keys.get(b));
    }

    /** Of names such as WT_veh and WT_0h, the one that has more words of a control, or zeros, than any other. */
    private static Optional<String> compoundControl(List<String> levels) {
        ToLongFunction<String> signs = level -> SEPARATOR
                .splitAsStream(level)
                .filter(word -> Controls.isControl(word)
                        || Quantities.leniently(List.of(word)).values()[0] == 0)
                .count();
        return levels.stream().collect(Collectors.groupingBy(signs::applyAsLong)).entrySet().stream()
                .max(Map.Entry.comparingByKey())
                .filter(most -> most.getKey() > 0 && most.getValue().size() == 1)
                .map(most -> most.getValue().get(0))
                .filter(level -> SEPARATOR.splitAsStream(level).anyMatch(Controls::isControl));
    }
}
