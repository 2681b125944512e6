package org.genemix.genemodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;

/** The means that a crossing of factors allows the groups, as columns with a number for each group. Along the time they may be curves. */
final class GroupMeans {
    private final Dataset data;
    private final List<String> factors;
    /** The time's place among the factors; −1 if it is none. */
    private final int time;
    /** Each group's level of each factor. */
    private final List<List<String>> cells;
    /** The values of the curves at each level of the time. */
    private final Map<String, double[]> curves = new HashMap<>();

    GroupMeans(Dataset data, Factor groups) {
        this.data = data;
        factors = data.factors();
        time = data.timeColumn().map(factors::indexOf).orElse(-1);
        cells = Arrays.stream(groups.firsts())
                .mapToObj(sample -> factors.stream()
                        .map(factor -> data.sheet().text(factor).get(sample))
                        .toList())
                .toList();
        if (time >= 0) {
            double[] numbers = data.sheet().numbers(factors.get(time));
            // Adding 0 makes one time of 0 and −0.
            double[] times = Arrays.stream(numbers)
                    .map(number -> number + 0.0)
                    .sorted()
                    .distinct()
                    .toArray();
            double[][] basis =
                    Curves.of(times, data.design().curveSize(), data.design().cycle());
            List<String> levels = data.sheet().text(factors.get(time));
            IntStream.range(0, numbers.length)
                    .forEach(sample ->
                            curves.put(levels.get(sample), basis[Arrays.binarySearch(times, numbers[sample] + 0.0)]));
        }
    }

    List<double[]> of(List<String> crossing) {
        return columns(crossing, cells);
    }

    /** For each column of all factors, the profile that it makes: less its mean or, of a response, less its value in the reference arm. */
    List<double[]> profiles() {
        List<double[]> profiles = of(factors);
        List<String> arms = data.design().response();
        if (arms.isEmpty()) {
            return profiles.stream()
                    .map(column -> {
                        double mean = Arrays.stream(column).average().orElse(0);
                        return Arrays.stream(column).map(value -> value - mean).toArray();
                    })
                    .toList();
        }
        List<String> reference = cells.get(data.groups().canonicalLevels()[ReferenceArm.group(data)]);
        List<double[]> courses = columns(
                factors,
                cells.stream()
                        .map(cell -> IntStream.range(0, cell.size())
                                .mapToObj(at -> (arms.contains(factors.get(at)) ? reference : cell).get(at))
                                .toList())
                        .toList());
        IntStream.range(0, profiles.size()).forEach(at -> Factorisation.subtract(profiles.get(at), courses.get(at), 1));
        return profiles;
    }

    /** A level for each arm, or for all the arms that share their start; and each arm's own course from there. */
    private List<double[]> columns(List<String> crossing, List<List<String>> where) {
        List<String> arms = time < 0 ? crossing : Term.others(crossing, List.of(factors.get(time)));
        var columns = new ArrayList<>(indicators(Term.others(arms, data.design().sharedStart()), where));
        for (double[] arm : arms.size() < crossing.size() ? indicators(arms, where) : List.<double[]>of()) {
            for (int curve = 0; curve < curvesAt(where.get(0)).length; curve++) {
                double[] column = new double[arm.length];
                for (int group = 0; group < column.length; group++) {
                    column[group] = arm[group] * curvesAt(where.get(group))[curve];
                }
                columns.add(column);
            }
        }
        return columns;
    }

    private double[] curvesAt(List<String> cell) {
        return Objects.requireNonNull(curves.get(cell.get(time)));
    }

    /** For each combination of these factors' levels that a group has, 1 where it is found. */
    private List<double[]> indicators(List<String> crossing, List<List<String>> where) {
        Function<List<String>, List<String>> key = cell -> crossing.stream()
                .map(factor -> cell.get(factors.indexOf(factor)))
                .toList();
        List<List<String>> keys = where.stream().map(key).toList();
        return cells.stream()
                .map(key)
                .distinct()
                .map(own -> keys.stream()
                        .mapToDouble(other -> other.equals(own) ? 1 : 0)
                        .toArray())
                .toList();
    }
}
