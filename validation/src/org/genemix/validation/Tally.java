package org.genemix.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.api.output.Table;
import org.genemix.result.Result;

/** Counting and printing, for the studies. */
final class Tally {
    private Tally() {}

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static void header(String title, String... cells) {
        System.out.println("\n" + title + "\n");
        row((Object[]) cells);
        System.out.println("|---".repeat(cells.length) + "|");
    }

    static String fixed(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    static double mean(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
    }

    /** "mean (SD)". */
    static String spread(List<Double> values, int places) {
        double mean = mean(values);
        return fixed(mean, places) + " ("
                + fixed(
                        Math.sqrt(values.stream()
                                        .mapToDouble(value -> (value - mean) * (value - mean))
                                        .sum()
                                / (values.size() - 1)),
                        places)
                + ")";
    }

    /** How often each value occurs, as "3: 18, 4: 2". */
    static String counts(List<Integer> values) {
        return values.stream()
                .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> "K = " + count.getKey() + " in " + count.getValue())
                .collect(Collectors.joining(", "));
    }

    /** For each true cluster, the fitted one, such that the rows of coefficients are nearest in all. */
    static int[] match(double[][] truth, double[][] fitted) {
        return permutations(truth.length)
                .min(Comparator.comparingDouble(order -> IntStream.range(0, truth.length)
                        .mapToDouble(k -> IntStream.range(0, truth[k].length)
                                .mapToDouble(i -> Math.pow(truth[k][i] - fitted[order[k]][i], 2))
                                .sum())
                        .sum()))
                .orElseThrow();
    }

    private static Stream<int[]> permutations(int size) {
        if (size == 0) {
            return Stream.<int[]>of(new int[0]);
        }
        return permutations(size - 1)
                .flatMap(shorter -> IntStream.range(0, size)
                        .mapToObj(at -> IntStream.range(0, size)
                                .map(i -> i < at ? shorter[i] : i == at ? size - 1 : shorter[i - 1])
                                .toArray()));
    }

    /** Each gene's cluster, from 0. */
    static int[] labels(Result result) {
        return result.genes().stream()
                .mapToInt(gene -> result.clusters().indexOf(gene.cluster()))
                .toArray();
    }

    /** Each gene's true class, from 0. */
    static int[] classes(Simulator.Simulation data) {
        return data.classes().stream()
                .mapToInt(name -> Integer.parseInt(name) - 1)
                .toArray();
    }

    static Table table(Result result, String name) {
        return result.tables().stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static double adjustedRand(List<String> a, List<String> b) {
        double both = pairs(IntStream.range(0, a.size())
                .mapToObj(at -> a.get(at) + "\t" + b.get(at))
                .toList());
        double chance = pairs(a) * pairs(b) / (a.size() * (a.size() - 1) / 2.0);
        return (both - chance) / ((pairs(a) + pairs(b)) / 2 - chance);
    }

    private static double pairs(List<String> labels) {
        return labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting())).values().stream()
                .mapToDouble(count -> count * (count - 1) / 2.0)
                .sum();
    }
}
