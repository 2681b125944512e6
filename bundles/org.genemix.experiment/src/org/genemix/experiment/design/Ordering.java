package org.genemix.experiment.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.Grouping;
import org.genemix.api.option.Options;
import org.genemix.experiment.DesignOptions;
import org.genemix.genemodel.Factor;
import org.genemix.internal.text.Names;

/** Puts the levels of a design in the order that {@code --order} and {@code --reference} ask for. */
final class Ordering {
    private final Dataset data;
    private final Map<String, List<String>> orders = new LinkedHashMap<>();
    /** The factors of which the user has named the reference level. */
    private final List<String> referenced = new ArrayList<>();

    private Optional<String> referenceGroup = Optional.empty();
    private boolean isFixed;

    Ordering(Dataset data, Options options) {
        this.data = data;
        List<String> asked = options.find(DesignOptions.ORDER).orElse(List.of());
        if (asked.contains(DesignOptions.NATURAL)) {
            for (String column : columns()) {
                Levels levels = Levels.of(data.groups(column).levels());
                orders.put(column, levels.order());
                isFixed |= levels.basis() != Levels.Basis.SHEET;
            }
        }
        asked.stream().filter(order -> order.contains("=")).forEach(this::order);
        options.find(DesignOptions.REFERENCE).ifPresent(this::refer);
    }

    /** Those that order the groups, the slowest first. Groups that are only names for times follow the times. */
    private List<String> columns() {
        return Stream.concat(
                        data
                                .timeColumn()
                                .filter(time -> data.factors().size() == 1
                                        && Factors.determine(
                                                data.sheet(),
                                                List.of(time),
                                                data.factors().get(0)))
                                .stream(),
                        data.factors().stream())
                .distinct()
                .toList();
    }

    private List<String> levels(String column) {
        return orders.getOrDefault(column, data.groups(column).levels());
    }

    private void order(String text) {
        String column = text.substring(0, text.indexOf('=')).strip();
        List<String> first = Stream.of(text.substring(text.indexOf('=') + 1).split(",", -1))
                .map(String::strip)
                .toList();
        first.stream()
                .filter(level -> !levels(column).contains(level))
                .findFirst()
                .ifPresent(level -> {
                    throw new InputException("--order: no sample has '" + level + "' in column '" + column + "'. "
                            + Names.hint(level, levels(column)));
                });
        putFirst(column, first);
    }

    private void putFirst(String column, List<String> first) {
        orders.put(
                column,
                Stream.concat(first.stream(), levels(column).stream())
                        .distinct()
                        .toList());
        isFixed = true;
        // The user's word on the groups' own column must not be undone by their times.
        if (data.factors().equals(List.of(column))) {
            data.timeColumn().filter(time -> !time.equals(column)).ifPresent(orders::remove);
        }
    }

    private void refer(String text) {
        List<String> homes = columns().stream()
                .filter(column -> levels(column).contains(text)
                        || levels(column).stream().anyMatch(level -> text.equals(column + "=" + level)))
                .toList();
        if (homes.size() > 1) {
            throw new InputException("--reference: '" + text + "' is a level of " + String.join(" and ", homes)
                    + ". Say which, as in --reference " + homes.get(0) + "=" + text + ".");
        }
        if (homes.size() == 1) {
            String column = homes.get(0);
            putFirst(column, List.of(levels(column).contains(text) ? text : text.substring(column.length() + 1)));
            referenced.add(column);
        } else if (data.groups().levels().contains(text)) {
            referenceGroup = Optional.of(text);
        } else {
            throw new InputException("--reference: the design has no level '" + text + "'. "
                    + Names.hint(
                            text,
                            Stream.concat(
                                            columns().stream().flatMap(column -> levels(column).stream()),
                                            data.groups().levels().stream())
                                    .distinct()
                                    .toList()));
        }
    }

    List<String> referenced() {
        return referenced;
    }

    Design addTo(Design design) {
        Design ordered = design;
        for (var order : orders.entrySet()) {
            ordered = ordered.withOrder(order.getKey(), order.getValue());
        }
        if (orders.isEmpty() && referenceGroup.isEmpty()) {
            return ordered;
        }
        List<String> groups = groups(data.withDesign(ordered));
        ordered = data.groupColumn().isPresent()
                ? ordered.withOrder(data.groupColumn().get(), groups)
                : ordered;
        return isFixed || referenceGroup.isPresent() ? ordered.withReference(groups.get(0)) : ordered;
    }

    /** The reference group or a shared start, and then the others by their factors. */
    private List<String> groups(Dataset ordered) {
        Grouping groups = ordered.groups();
        Comparator<Integer> order = Comparator.comparing(
                group -> !referenceGroup.equals(Optional.of(groups.levels().get(group))));
        if (!ordered.design().sharedStart().isEmpty() && referenced.isEmpty()) {
            double[] times = data.sheet().numbers(data.timeColumn().orElseThrow());
            double start = Arrays.stream(times).min().orElseThrow();
            Factor starts = Factor.of(times.length, sample -> times[sample] == start ? groups.levelOf(sample) : -1);
            order = order.thenComparing(group -> starts.size() > 2 || times[groups.members(group)[0]] > start);
        }
        // An order of the groups' own column wins over that of the factors behind it.
        for (String column : Stream.concat(
                        data.groupColumn().filter(own -> !columns().contains(own) && orders.containsKey(own)).stream(),
                        columns().stream())
                .toList()) {
            Grouping levels = ordered.groups(column);
            order = orders.containsKey(column) || data.factors().contains(column)
                    ? order.thenComparingInt(group -> levels.levelOf(groups.members(group)[0]))
                    : order;
        }
        return IntStream.range(0, groups.size())
                .boxed()
                .sorted(order)
                .map(groups.levels()::get)
                .toList();
    }
}
