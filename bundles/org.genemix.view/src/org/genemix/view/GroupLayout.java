package org.genemix.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.output.Axis;
import org.genemix.experiment.design.Designs;
import org.genemix.experiment.design.Factors;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.ReferenceArm;
import org.genemix.internal.text.Decimals;
import org.genemix.result.CombinedPart;

/**
 * Where the groups are drawn: along a time or trait to scale, or by name; and with two factors, in one series for each level of the
 * second. All series lie in one array of places, with a NaN between them, at which a line breaks.
 */
public final class GroupLayout {
    private static final int MOST_SERIES = 8;
    private static final int GAP = -1;
    private static final Pattern CONTROL = Pattern.compile(
            "(?i)(?:[-_ |]*(?:control|ctrl|ctl|wt|wild[-_ ]?type|veh|vehicle|mock|untreated|dmso|naive|normal|healthy|baseline|sham))+");

    /** The places from {@code from} up to {@code to}. The label is empty if it is the only one. */
    record Series(String label, int from, int to) {
        double[] of(double[] values) {
            return Arrays.copyOfRange(values, from, to);
        }
    }

    private final Dataset data;
    private final Grouping groups;
    private final List<String> columns;
    private final Axis axis;
    private final List<Series> series = new ArrayList<>();
    private final boolean timed;

    /** The group at each place. */
    private final int[] levels;

    private final double[] places;

    /** @param axisColumn the numeric column along which the family wants profiles drawn */
    public GroupLayout(Dataset data, Optional<String> axisColumn) {
        this.data = data;
        if (isCombined()) {
            groups = data.groups();
            columns = List.of(CombinedPart.SET, CombinedPart.LEVEL);
            timed = false;
            List<String> sets = data.sheet().text(CombinedPart.SET);
            List<String> steps = data.sheet().text(CombinedPart.LEVEL);
            var names = new ArrayList<String>();
            var at = new HashMap<List<String>, Integer>();
            IntStream.range(0, groups.size())
                    .map(this::first)
                    .forEach(sample -> at.computeIfAbsent(List.of(sets.get(sample), steps.get(sample)), unseen -> {
                        names.add(steps.get(sample));
                        return names.size() - 1;
                    }));
            ToDoubleFunction<Integer> place =
                    level -> at.getOrDefault(List.of(sets.get(first(level)), steps.get(first(level))), 0);
            axis = Axis.categories(
                    String.join("  |  ", data.groups(CombinedPart.SET).levels()), names);
            levels = arrange(data.sheet().text(CombinedPart.SERIES), place);
            places = Arrays.stream(levels)
                    .mapToDouble(level -> level == GAP ? Double.NaN : place.applyAsDouble(level))
                    .toArray();
            return;
        }
        Optional<String> column = axisColumn.or(data::timeColumn);
        groups = data.groupColumn().isPresent() || column.isEmpty() ? data.groups() : data.groups(column.get());
        Optional<String> crossedAlong = axisColumn.isPresent() ? Optional.empty() : mainFactor();
        // Groups that are named by numbers, such as times or doses, are drawn to scale too.
        Optional<String> along = crossedAlong.or(
                () -> column.or(data::groupColumn).filter(this::hasNumbers).filter(this::placesEachGroup));
        List<String> others = crossedAlong.map(this::otherFactors).orElse(List.of());
        columns = (others.isEmpty()
                        ? Stream.of(data.groupColumn(), column, data.timeColumn())
                                .flatMap(Optional::stream)
                        : Stream.concat(others.stream(), along.stream()))
                .distinct()
                .toList();
        timed = along.filter(this::isTime).isPresent();

        boolean toScale = along.filter(this::hasNumbers).isPresent();
        Grouping named = along.map(data::groups).orElse(groups);
        axis = toScale
                ? Axis.linear(data.sheet().label(along.orElseThrow()))
                : Axis.categories(along.or(data::groupColumn).orElse("sample"), named.levels());
        double[] ofSample = toScale
                ? data.sheet().numbers(along.orElseThrow())
                : IntStream.range(0, data.matrix().sampleCount())
                        .mapToDouble(named::levelOf)
                        .toArray();
        levels = arrange(Factors.crossed(data.sheet(), others), level -> ofSample[first(level)]);
        places = Arrays.stream(levels)
                .mapToDouble(level -> level == GAP ? Double.NaN : ofSample[first(level)])
                .toArray();
    }

    private boolean hasNumbers(String column) {
        return data.timeColumn().equals(Optional.of(column)) || data.sheet().isNumeric(column);
    }

    private int first(int level) {
        return groups.members(level)[0];
    }

    private boolean isTime(String column) {
        return data.timeColumn().map(column::equals).orElseGet(() -> Factors.isTime(data.sheet(), column));
    }

    private List<String> otherFactors(String factor) {
        return data.factors().stream().filter(other -> !other.equals(factor)).toList();
    }

    /** Of crossed factors, the one for the axis: the time, else a number, else the one with the most levels. */
    private Optional<String> mainFactor() {
        return data.factors().stream()
                .filter(factor ->
                        data.factors().size() > 1 && Factors.levels(data.sheet(), otherFactors(factor)) <= MOST_SERIES)
                .max(Comparator.comparing(this::isTime)
                        .thenComparing(factor -> data.sheet().isNumeric(factor)
                                && data.groups(factor).size() > 2)
                        .thenComparingInt(factor -> data.groups(factor).size()));
    }

    private boolean placesEachGroup(String column) {
        double[] numbers = data.sheet().numbers(column);
        return IntStream.range(0, numbers.length)
                        .allMatch(sample -> numbers[sample] == numbers[first(groups.levelOf(sample))])
                && Arrays.stream(numbers).distinct().count() == groups.size();
    }

    private int[] arrange(List<String> seriesOfSample, ToDoubleFunction<Integer> place) {
        var order = new ArrayList<Integer>();
        Map<String, List<Integer>> bySeries = IntStream.range(0, groups.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        level -> seriesOfSample.get(first(level)),
                        LinkedHashMap::new,
                        Collectors.toCollection(ArrayList::new)));
        shareStart(bySeries);
        bySeries.forEach((label, own) -> {
            if (!order.isEmpty()) {
                order.add(GAP);
            }
            series.add(new Series(label, order.size(), order.size() + own.size()));
            own.stream().sorted(Comparator.comparingDouble(place)).forEachOrdered(order::add);
        });
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    /** A start that was measured once begins the series of every arm that shares it, and is no series of its own. */
    private void shareStart(Map<String, List<Integer>> bySeries) {
        List<String> shared = data.design().sharedStart();
        if (shared.isEmpty() || bySeries.size() < 2 || !timed) {
            return;
        }
        double[] times = data.sheet().numbers(data.timeColumn().orElseThrow());
        double start = Arrays.stream(times).min().orElseThrow();
        Predicate<Integer> starts = level -> times[first(level)] == start;
        Factor kinds = Factor.of(
                data.sheet(),
                Designs.besideTime(data).stream()
                        .filter(factor -> !shared.contains(factor))
                        .toList());
        List<Integer> measured =
                IntStream.range(0, groups.size()).boxed().filter(starts).toList();
        var lent = new HashSet<Integer>();
        bySeries.values().stream()
                .filter(own -> own.stream().noneMatch(starts))
                .forEach(own -> measured.stream()
                        .filter(level -> kinds.levelOf(first(level)) == kinds.levelOf(first(own.get(0))))
                        .findFirst()
                        .ifPresent(level -> {
                            own.add(level);
                            lent.add(level);
                        }));
        bySeries.values().removeIf(lent::containsAll);
    }

    public Grouping groups() {
        return groups;
    }

    /** The columns of the sheet by which the samples are grouped and ordered. */
    List<String> columns() {
        return columns;
    }

    Axis axis() {
        return axis;
    }

    List<Series> series() {
        return Collections.unmodifiableList(series);
    }

    double[] places() {
        return places.clone();
    }

    /** Whether half of the places, of four or more, lie in the first tenth of the axis. */
    boolean isCrowded() {
        double[] x = Arrays.stream(places)
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        return x.length >= 4 && x[(x.length - 1) / 2] - x[0] < 0.1 * (x[x.length - 1] - x[0]);
    }

    /** The groups in the order drawn. */
    IntStream order() {
        return placedGroups().distinct();
    }

    /** The group at each place but the gaps. A shared start stands in each series. */
    IntStream placedGroups() {
        return Arrays.stream(levels).filter(level -> level != GAP);
    }

    /** Whether the groups are those of several experiments, which stand side by side. */
    boolean isCombined() {
        return data.design().dataSets().isPresent();
    }

    /** Whether profiles are differences from a reference arm. */
    boolean isResponse() {
        return !data.design().response().isEmpty();
    }

    /** What changes are measured from, in words. */
    String referenceName() {
        return isCombined()
                ? "each data set's own reference, or its mean where it has none"
                : isResponse()
                        ? ReferenceArm.name(data)
                                + data.timeColumn()
                                        .map(time -> " at the same " + time)
                                        .orElse("")
                        : name(reference().orElse(0));
    }

    /** The group that fold changes are measured from: the design's, or else the first of two, the first time, or a control. */
    OptionalInt reference() {
        int named = data.design().reference().map(groups.levels()::indexOf).orElse(-1);
        if (named >= 0) {
            return OptionalInt.of(named);
        }
        if (groups.size() == 2) {
            return OptionalInt.of(0);
        }
        if (timed) {
            return OptionalInt.of(levels[0]);
        }
        return order().filter(
                        level -> CONTROL.matcher(groups.levels().get(level)).matches())
                .findFirst();
    }

    /** A group's name, with the column's where the name is a bare number. */
    String name(int level) {
        String name = groups.levels().get(level);
        return Double.isNaN(Decimals.parse(name)) || columns.isEmpty() ? name : columns.get(0) + " " + name;
    }

    /** The samples of one series. */
    int[] samples(Series own) {
        return IntStream.range(own.from(), own.to())
                .flatMap(at -> Arrays.stream(groups.members(levels[at])))
                .toArray();
    }

    /** For each sample, the name of its series; empty if there is only one. */
    public List<String> seriesOfSamples() {
        String[] names = new String[data.matrix().sampleCount()];
        series.forEach(own -> Arrays.stream(samples(own))
                .filter(sample -> names[sample] == null)
                .forEach(sample -> names[sample] = own.label()));
        return List.of(names);
    }

    /** For each sample, the name of its place on the axis. */
    public List<String> placesOfSamples() {
        return Arrays.stream(samplePlaces())
                .mapToObj(place -> axis.categories().isEmpty()
                        ? Decimals.brief(place)
                        : axis.categories().get((int) place))
                .toList();
    }

    /** Where each sample is drawn. */
    double[] samplePlaces() {
        double[] x = new double[data.matrix().sampleCount()];
        IntStream.range(0, levels.length)
                .filter(at -> levels[at] != GAP)
                .forEach(at -> Arrays.stream(groups.members(levels[at])).forEach(sample -> x[sample] = places[at]));
        return x;
    }

    /** A row's mean at each place. */
    double[] profile(ExpressionMatrix matrix, int row) {
        return placed(groups.means(matrix, row));
    }

    /** The groups' values at each place. */
    double[] placed(double[] means) {
        double[] ordered = new double[levels.length];
        Arrays.setAll(ordered, at -> levels[at] == GAP ? Double.NaN : means[levels[at]]);
        return ordered;
    }
}
