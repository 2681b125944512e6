package org.genemix.core.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Factors;

/**
 * One reading of a sample sheet.
 *
 * @param groups the columns whose combinations are the groups; none if each sample is its own
 */
public record DesignGuess(List<String> groups, Optional<String> time) {
    private static final Pattern GROUP_HEADING = Pattern.compile("(?i)(group|condition)s?");

    /** Crossings are looked for among this many columns. */
    private static final int MOST_FACTORS = 8;

    /** The likely readings, the likeliest first. More than one means that the user should be asked. What the user named stands. */
    public static List<DesignGuess> of(Dataset data) {
        SampleSheet sheet = data.sheet();
        Optional<String> time = data.timeColumn()
                .or(() -> sheet.columns().stream()
                        .filter(column -> Factors.isTime(sheet, column) && levels(sheet, List.of(column)) > 1)
                        .findFirst());
        List<List<String>> readings = data.groupColumn()
                .map(column -> List.of(List.of(column)))
                .orElseGet(() -> {
                    List<List<String>> headed = headed(sheet, time);
                    return headed.isEmpty() ? crossings(sheet, time) : headed;
                });
        return readings.stream()
                .map(groups -> new DesignGuess(
                        groups,
                        time.filter(column -> data.timeColumn().isPresent()
                                || groups.isEmpty()
                                || Factors.determine(sheet, groups, column))))
                .toList();
    }

    private static int levels(SampleSheet sheet, List<String> columns) {
        return Factors.levels(sheet, columns);
    }

    /** The columns headed group or condition. Samples of different times are no replicates, so a shared time is crossed in. */
    private static List<List<String>> headed(SampleSheet sheet, Optional<String> time) {
        List<String> columns = distinctPartitions(
                sheet,
                sheet.columns().stream()
                        .filter(column -> GROUP_HEADING.matcher(column).matches())
                        .filter(column -> levels(sheet, List.of(column)) > 1
                                && levels(sheet, List.of(column))
                                        < sheet.samples().size()));
        // A group that is the condition crossed with something else says all that the condition does.
        return columns.stream()
                .filter(column -> columns.stream()
                        .noneMatch(other -> !other.equals(column) && Factors.determine(sheet, List.of(other), column)))
                .map(column -> time.filter(own -> leavesReplicates(sheet, List.of(own))
                                && !Factors.determine(sheet, List.of(column), own))
                        .map(own -> List.of(column, own))
                        .orElse(List.of(column)))
                .toList();
    }

    /** The crossing of all factors if it leaves replicates; else each largest crossing that does. */
    private static List<List<String>> crossings(SampleSheet sheet, Optional<String> time) {
        // An SDRF file says which of its columns are factors.
        List<String> declared = sheet.columns().stream()
                .filter(column -> column.matches("(?i)factor.?value.*"))
                .toList();
        List<String> factors = distinctPartitions(
                sheet,
                (declared.isEmpty() ? sheet.columns() : declared)
                        .stream()
                                .filter(column -> Factors.mayBeFactor(column)
                                        && !sheet.text(column).contains(""))
                                .filter(column ->
                                        levels(sheet, List.of(column)) > 1 && leavesReplicates(sheet, List.of(column)))
                                .limit(MOST_FACTORS)
                                .sorted(Comparator.comparing(column -> time.equals(Optional.of(column)))));
        List<List<String>> replicated = Factors.subsets(factors)
                .filter(some -> leavesReplicates(sheet, some))
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        var finest = new ArrayList<List<String>>();
        for (List<String> some : replicated) {
            if (finest.stream().noneMatch(known -> refines(sheet, known, some))) {
                finest.removeIf(known -> refines(sheet, some, known));
                finest.add(some);
            }
        }
        finest.sort(Comparator.comparingInt(some -> -levels(sheet, some)));
        if (finest.size() > 1 && time.filter(factors::contains).isPresent() && factors.size() == 2) {
            // A time course of each kind with no replicates; or the other column only labels the replicates.
            return List.of(factors, List.of(time.orElseThrow()));
        }
        return finest.isEmpty() ? List.of(List.of()) : finest;
    }

    private static boolean refines(SampleSheet sheet, List<String> fine, List<String> coarse) {
        return coarse.stream().allMatch(column -> Factors.determine(sheet, fine, column));
    }

    /** Of columns that divide the samples alike, only the first. */
    private static List<String> distinctPartitions(SampleSheet sheet, Stream<String> columns) {
        var kept = new ArrayList<String>();
        columns.forEachOrdered(column -> {
            if (kept.stream()
                    .noneMatch(known -> refines(sheet, List.of(known), List.of(column))
                            && refines(sheet, List.of(column), List.of(known)))) {
                kept.add(column);
            }
        });
        return kept;
    }

    /** Whether most groups have more than one sample. A few that agree by chance, as in their age, are no replicates. */
    private static boolean leavesReplicates(SampleSheet sheet, List<String> columns) {
        Collection<Long> sizes = Factors.crossed(sheet, columns).stream()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .values();
        return 3 * sizes.stream().filter(size -> size == 1).count() <= sizes.size();
    }

    /** The options, with this reading in them. */
    public Options addTo(Options options) {
        Options grouped = groups.isEmpty() ? options : options.with(DataOptions.GROUP, String.join(",", groups));
        return time.map(column -> grouped.with(DataOptions.TIME, column)).orElse(grouped);
    }

    /** The same as words of the command line. */
    public List<String> arguments() {
        return Stream.concat(
                        groups.isEmpty() ? Stream.empty() : Stream.of("--group", String.join(",", groups)),
                        time.stream().flatMap(column -> Stream.of("--time", column)))
                .toList();
    }
}
