package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.design.Designs;
import org.genemix.experiment.design.Factors;
import org.genemix.experiment.design.JoinedColumns;
import org.genemix.internal.text.Controls;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Identifiers;
import org.genemix.internal.text.Names;
import org.genemix.internal.text.Quantities;
import org.genemix.result.Inputs;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Chooses the samples, and puts them in order of name. */
final class SampleChoice {
    private final ExpressionMatrix matrix;
    private final SampleSheet given;
    private SampleSheet sheet;
    private final Journal journal;
    private int[] kept;

    SampleChoice(Inputs inputs, Journal journal) {
        matrix = inputs.matrix();
        given = inputs.sheet();
        this.journal = journal;
        Map<String, Integer> rows = positions(given.samples());
        SampleSheet aligned = SampleSheet.of(matrix.samples());
        for (String column : given.columns()) {
            aligned = aligned.with(
                    column,
                    matrix.samples().stream()
                            .map(sample -> rows.containsKey(sample)
                                    ? given.text(column).get(rows.get(sample))
                                    : "")
                            .toList());
        }
        sheet = aligned;
        kept = IntStream.range(0, matrix.sampleCount()).toArray();
    }

    private static Map<String, Integer> positions(List<String> names) {
        return IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, Function.identity()));
    }

    /** The samples that the options choose and that have a value in each column that is needed, with no design yet. */
    Dataset choose(Options options, List<String> familyColumns) {
        options.find(DataOptions.WHERE).orElse(List.of()).forEach(this::keepWhere);
        options.find(DataOptions.DROP_SAMPLES).ifPresent(this::drop);
        List<String> needed = Stream.concat(Designs.columns(sheet, options).stream(), familyColumns.stream())
                .distinct()
                .toList();
        needed.forEach(column -> sheet = JoinedColumns.with(sheet, column));
        Factors.named(sheet, options, DesignOptions.KEEP_BLANKS).forEach(this::fillBlanks);
        needed.forEach(this::requireValue);
        leaveOut(
                "empty-samples",
                "with no value for any gene",
                sample -> IntStream.range(0, matrix.geneCount())
                        .allMatch(gene -> Double.isNaN(matrix.value(gene, sample))));
        Map<String, Integer> inSheet = positions(given.samples());
        List<String> unlisted =
                names(sample -> !inSheet.containsKey(matrix.samples().get(sample)));
        if (!unlisted.isEmpty()) {
            journal.warn("The sample sheet has no row for " + Names.list(unlisted)
                    + ", but no column of it is needed, so all are kept. Leave samples out with --drop-samples.");
        }
        int[] byName = sorted(kept, Comparator.comparing(matrix.samples()::get));
        int[] places = IntStream.range(0, byName.length).toArray();
        Dataset data = Dataset.of(matrix.selectSamples(byName), sheet.select(byName))
                .orderedAs(
                        sorted(places, Comparator.comparingInt(place -> byName[place])),
                        sorted(
                                places,
                                Comparator.comparingInt(place -> inSheet.getOrDefault(
                                        matrix.samples().get(byName[place]), inSheet.size() + byName[place]))));
        options.find(DataOptions.TIME).ifPresent(data.sheet()::numbers);
        return data;
    }

    /** A sample with no row has no blank to fill. */
    private void fillBlanks(String column) {
        List<String> cells = sheet.text(column);
        Set<String> listed = Set.copyOf(given.samples());
        sheet = sheet.with(
                column,
                IntStream.range(0, cells.size())
                        .mapToObj(sample -> cells.get(sample).isEmpty()
                                        && listed.contains(matrix.samples().get(sample))
                                ? DesignOptions.NONE
                                : cells.get(sample))
                        .toList());
    }

    /** The chosen samples under the design that the options describe. */
    Dataset design(Dataset chosen, Options options) {
        Dataset designed = Designs.apply(chosen, options);
        designed.groupColumn().ifPresent(group -> {
            warnOfNearlyEqualGroups(designed.groups());
            designed.timeColumn()
                    .filter(time -> !Factors.determine(designed.sheet(), List.of(group), time))
                    .ifPresent(time -> journal.warn(Warning.of(
                            "--group " + group
                                    + " takes samples of different times for replicates. You probably mean --group "
                                    + group + "," + time + ".",
                            Remedy.of("Tell the Times Apart", DataOptions.GROUP, group + "," + time))));
        });
        return designed;
    }

    static int[] sorted(int[] indices, Comparator<Integer> order) {
        return Arrays.stream(indices)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void keepWhere(DataOptions.Condition condition) {
        List<String> cells = sheet.text(condition.column());
        List<String> levels =
                cells.stream().filter(cell -> !cell.isEmpty()).distinct().toList();
        // A value may itself hold commas.
        String whole = String.join(",", condition.values());
        List<String> values = levels.stream()
                .filter(level -> level.replaceAll("\\s*,\\s*", ",").equals(whole))
                .findFirst()
                .map(List::of)
                .orElse(condition.values());
        for (String value : values) {
            if (levels.stream().noneMatch(level -> isSame(level, value))) {
                throw new InputException("--where: no sample has '" + value + "' in column '" + condition.column()
                        + "'. " + Names.hint(value, levels));
            }
        }
        keep(
                "where",
                "Kept the samples whose " + condition.column() + " is " + String.join(" or ", values),
                sample -> values.stream().anyMatch(value -> isSame(cells.get(sample), value)));
    }

    private static boolean isSame(String cell, String value) {
        return cell.equals(value)
                || cell.equals(Identifiers.composed(value))
                || (value.matches("[-\\d.]+")
                        && !cell.matches("0\\d+")
                        && Decimals.parse(cell) == Decimals.parse(value));
    }

    private void drop(List<String> names) {
        for (String name : names) {
            if (!matrix.samples().contains(name)) {
                throw new InputException("--drop-samples: the matrix has no sample '" + name + "'. "
                        + Names.hint(name, matrix.samples()));
            }
        }
        keep(
                "drop-samples",
                "Left out " + Names.list(names),
                sample -> !names.contains(matrix.samples().get(sample)));
    }

    private void requireValue(String column) {
        List<String> cells = sheet.text(column);
        Quantities quantities = Quantities.leniently(cells);
        Map<String, List<String>> byUnit = cells.stream()
                .distinct()
                .filter(cell -> !cell.isEmpty() && Decimals.parse(cell) != 0 && !Controls.isControl(cell))
                .collect(Collectors.groupingBy(
                        cell -> Quantities.leniently(List.of(cell)).unit()));
        long units = byUnit.keySet().stream().filter(unit -> !unit.isEmpty()).count();
        if (units == 1 && byUnit.containsKey("") && quantities.firstFault().isEmpty()) {
            journal.warn("In column '" + column + "', " + Names.list(byUnit.getOrDefault("", List.of()))
                    + " have no unit while other cells do. As numbers they are in " + quantities.unit()
                    + "; if that is wrong, write their unit.");
        }
        if (units > 1 && quantities.firstFault().isEmpty() && quantities.isTime()) {
            journal.warn("Column '" + column + "' mixes units of time. As a number it is in " + quantities.unit()
                    + ", and so are periods and slopes.");
        }
        leaveOut(
                Preparation.MISSING_PREFIX + column,
                "with no value for '" + column + "' in the sample sheet",
                sample -> cells.get(sample).isEmpty());
    }

    private void leaveOut(String step, String which, IntPredicate unfit) {
        List<String> names = names(unfit);
        if (!names.isEmpty()) {
            String description = "Left out " + Names.count(names.size(), "sample") + " " + which;
            keep(step, description, unfit.negate());
            journal.warn(description + ": " + Names.list(names) + ".");
        }
    }

    private List<String> names(IntPredicate chosen) {
        return Arrays.stream(kept)
                .filter(chosen)
                .mapToObj(matrix.samples()::get)
                .toList();
    }

    private void keep(String step, String description, IntPredicate wanted) {
        kept = Arrays.stream(kept).filter(wanted).toArray();
        if (kept.length == 0) {
            throw new InputException("No sample is left after this step: " + description + ".");
        }
        journal.step(step, description, 0, matrix.geneCount(), kept.length);
    }

    private void warnOfNearlyEqualGroups(Grouping groups) {
        groups.levels().stream()
                .collect(Collectors.groupingBy(
                        level -> level.toLowerCase(Locale.ROOT), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(spellings -> spellings.size() > 1)
                .forEach(spellings -> journal.warn("The groups " + String.join(" and ", spellings)
                        + " differ only in case, and are treated as different."));
    }
}
