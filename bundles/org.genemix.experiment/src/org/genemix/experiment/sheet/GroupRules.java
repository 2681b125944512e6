package org.genemix.experiment.sheet;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;
import org.genemix.genemodel.Factor;
import org.genemix.internal.text.Decimals;

/** Finds the columns whose crossing makes the groups. A design is those columns, each with its reason. */
record GroupRules(GeneWitness genes) {
    /** The fewest samples of a cohort. */
    static final int COHORT = 30;
    /** A planned group has fewer replicates than this. */
    private static final int FEW = 10;
    /** Groups have replicates if they are at most this share of the samples. */
    private static final double REPLICATED = 0.75;
    /** Numbers as large as this count reads or bases, and are no time or dose. */
    private static final double HUGE = 1e5;
    /** Within more groups than this, each has too few samples to be asked alone. */
    private static final int MOST_ASKED = 12;

    private Factor cross(Collection<SheetColumn> columns) {
        return Layouts.cross(columns, genes.samples());
    }

    /** The lead, and then each column that joins it, the likeliest kind first. */
    Map<SheetColumn, String> grow(
            List<SheetColumn> columns, Map<SheetColumn, String> given, List<SheetColumn> known, boolean hasVisits) {
        List<SheetColumn> sets = Layouts.those(columns, SheetColumn::isSorting);
        Function<SheetColumn, Evidence> alone = column -> genes.effect(column, List.of(), known);
        // A strong column would hide a weaker one.
        List<SheetColumn> beside = Stream.concat(
                        known.stream(),
                        sets.stream().filter(column -> alone.apply(column).isClear()))
                .toList();
        var design = new LinkedHashMap<>(given);
        if (design.isEmpty()) {
            lead(columns, beside, hasVisits)
                    .ifPresent(first -> design.put(first, "the likeliest column to tell the samples apart"));
        }
        sets.stream()
                .sorted(Comparator.<SheetColumn, SheetColumn.Kind>comparing(column -> column.kind)
                        .thenComparingInt(SheetColumn::size)
                        .thenComparingDouble(column -> -alone.apply(column).share()))
                .filter(column -> !design.isEmpty() && !design.containsKey(column))
                .forEachOrdered(column -> joins(column, List.copyOf(design.keySet()), beside)
                        .ifPresent(reason -> design.put(column, reason)));
        columns.stream()
                .filter(column -> column.isMeasure()
                        && column.hint == SheetColumn.Hint.TIME
                        && design.keySet().stream().noneMatch(SheetColumn::isNumeric))
                .findFirst()
                .ifPresent(column -> design.put(column, "a time or dose, by its units or heading"));
        return design;
    }

    /** The design with each further column of numbers that the genes follow in some groups. */
    Map<SheetColumn, String> withOverlooked(
            Map<SheetColumn, String> found, List<SheetColumn> columns, List<SheetColumn> known) {
        var design = new LinkedHashMap<>(found);
        for (SheetColumn column : columns) {
            if (!design.isEmpty()
                    && !design.containsKey(column)
                    && mattersInSomeGroups(column, List.copyOf(design.keySet()), known)) {
                design.put(column, "the genes follow it in some groups");
            }
        }
        return design.size() > found.size() ? pruned(design, columns) : found;
    }

    /** Where no column is named like a factor, the genes choose among the tags and the measures. */
    private Optional<SheetColumn> lead(List<SheetColumn> columns, List<SheetColumn> beside, boolean hasVisits) {
        List<SheetColumn> fit = Stream.<Predicate<SheetColumn>>of(
                        column -> column.kind == SheetColumn.Kind.SET,
                        SheetColumn::isNamed,
                        column -> column.kind == SheetColumn.Kind.TAG
                                || column.kind == SheetColumn.Kind.SEX
                                || (column.isMeasure()
                                        && (!column.hasBlanks() || column.hint == SheetColumn.Hint.TIME)))
                .map(kind -> Layouts.those(columns, kind))
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
        Function<SheetColumn, Evidence> found = column -> Collections.max(
                List.of(genes.effect(column), genes.effect(column, List.of(), beside)),
                Comparator.comparing(Evidence::isClear).thenComparingDouble(Evidence::share));
        return fit.stream()
                .filter(column -> column.isMeasure()
                        ? isAxis(column, found.apply(column), fit.size() == 1, hasVisits)
                        : column.hint != SheetColumn.Hint.RECORD
                                || found.apply(column).isClear())
                .max(Comparator.<SheetColumn, Boolean>comparing(
                                column -> column.isMeasure() && column.hint == SheetColumn.Hint.TIME)
                        .thenComparing(column -> (column.isNamed() || column.kind == SheetColumn.Kind.TAG)
                                && found.apply(column).isClear()
                                && !found.apply(column).isBroad())
                        .thenComparing(column -> column.kind == SheetColumn.Kind.WORD)
                        .thenComparingDouble(column -> found.apply(column).share()));
    }

    /** Whether profiles run along a measure. A sheet may describe no design at all, and then its numbers are only records. */
    private boolean isAxis(SheetColumn column, Evidence found, boolean isAlone, boolean hasVisits) {
        double[] sorted = Vectors.sorted(column.numbers());
        if (column.hint == SheetColumn.Hint.TIME) {
            return true;
        }
        if (column.hint == SheetColumn.Hint.RECORD || column.hint == SheetColumn.Hint.COVARIATE || sorted[0] >= HUGE) {
            return false;
        }
        // A grid from 1 may be only the rows' numbers.
        boolean grid = IntStream.range(1, sorted.length)
                        .allMatch(at -> Math.abs(sorted[at] - sorted[at - 1] - (sorted[1] - sorted[0])) < 1e-9)
                && (sorted[0] != 1 || found.isClear());
        boolean round = sorted[0] == 0 || Arrays.stream(sorted).allMatch(number -> Decimals.round(number, 1) == number);
        return grid
                || (found.share() >= Evidence.MUCH && found.isClear())
                || ((genes.samples() < COHORT || hasVisits) && (found.isClear() || (isAlone && (round || hasVisits))));
    }

    /** Why a column is one more factor, if it is. */
    private Optional<String> joins(SheetColumn column, List<SheetColumn> design, List<SheetColumn> beside) {
        Factor groups = cross(design);
        Factor finer = groups.cross(column.factor);
        if (column.kind == SheetColumn.Kind.BLOCK || finer.size() == groups.size()) {
            return Optional.empty();
        }
        boolean even = Layouts.evenlyCrossed(groups, column.factor);
        boolean word = column.kind == SheetColumn.Kind.WORD;
        Evidence own = genes.effect(column, design, beside);
        if (column.kind == SheetColumn.Kind.SET && (even || own.isClear())) {
            return Optional.of("its levels were set by the experimenter");
        }
        if ((even || word)
                && genes.interaction(column, design, Layouts.those(beside, other -> !column.isNestedWith(other)))
                        .isClear()) {
            return Optional.of("the groups differ in their response to it");
        }
        // A column that moves most genes and only adds is a batch where it is mere numbers, and a subject where it
        // would leave no replicate.
        boolean factorLike = !own.isBroad()
                || column.factor.refines(groups)
                || (word && finer.size() <= REPLICATED * genes.samples());
        boolean planned = even
                && (own.isClear()
                        ? factorLike
                        : Layouts.spread(finer) <= 1
                                && Arrays.stream(finer.counts()).allMatch(size -> size > 1));
        return Optional.of("it divides the groups evenly").filter(any -> column.isNamed() && planned);
    }

    /** Of numbers that repeat, such as times, in groups whose unequal sizes hide that the two were crossed. */
    private boolean mattersInSomeGroups(SheetColumn column, List<SheetColumn> design, List<SheetColumn> beside) {
        if (!column.isNumeric()
                || !column.mayHaveBeenSet()
                || column.kind == SheetColumn.Kind.BLOCK
                || column.kind == SheetColumn.Kind.SEX
                || column.hint == SheetColumn.Hint.COVARIATE
                || column.hint == SheetColumn.Hint.RECORD
                || design.stream().anyMatch(SheetColumn::isMeasure)
                || cross(Layouts.plus(design, column)).size() > REPLICATED * genes.samples()) {
            return false;
        }
        boolean fromZero = Vectors.sorted(column.numbers())[0] == 0;
        return isFollowed(column, design, beside)
                && (fromZero
                        || genes.interaction(
                                        column, design, Layouts.those(beside, other -> !column.isNestedWith(other)))
                                .isClear()
                        || !genes.effect(column, design, beside).isClear());
    }

    /** Whether the genes follow a column, in all groups together or in any one. */
    boolean isFollowed(SheetColumn column, List<SheetColumn> design, List<SheetColumn> beside) {
        Factor groups = cross(design);
        return !groups.refines(column.factor)
                && (genes.effect(column, design, beside).isClear()
                        || (groups.size() <= MOST_ASKED
                                && genes.withinGroups(column, design, beside).stream()
                                        .anyMatch(found -> found.isClearAmong(groups.size()))));
    }

    /** The same groups in their best columns: strain and time for wt_15, the dose for "treated", numbers for their names. */
    Map<SheetColumn, String> pruned(Map<SheetColumn, String> design, List<SheetColumn> columns) {
        Factor groups = cross(Layouts.those(design.keySet(), column -> !column.isMeasure()));
        var kept = new LinkedHashMap<SheetColumn, String>();
        columns.stream()
                .filter(column -> column.isNamed() && groups.refines(column.factor))
                .forEach(column -> kept.put(column, "it names the groups"));
        kept.putAll(design);
        List<SheetColumn> order = kept.keySet().stream()
                .sorted(Comparator.<SheetColumn, Boolean>comparing(column -> column.isNumeric() && column.isNamed())
                        .thenComparingInt(column -> -column.size())
                        .thenComparing(column -> column.kind == SheetColumn.Kind.SET))
                .toList();
        for (SheetColumn column : order) {
            // Beside times that were filled unevenly, a label such as wt_15 says nothing new either.
            if (!column.isMeasure()
                    && cross(Layouts.those(
                                    kept.keySet(),
                                    other -> !other.equals(column)
                                            && (!other.isMeasure() || groups.refines(other.factor))))
                            .refines(column.factor)) {
                kept.remove(column);
            }
        }
        return kept;
    }

    /** Many samples, in groups that neither were planned nor account for much. */
    boolean isCohort(Collection<SheetColumn> design) {
        if (genes.samples() < COHORT
                || design.stream().anyMatch(column -> column.isMeasure() || column.hint == SheetColumn.Hint.FACTOR)) {
            return false;
        }
        Factor groups = cross(design);
        Evidence found = genes.groups(design);
        double size = (double) genes.samples() / groups.size();
        long signs = Stream.of(design.stream().anyMatch(SheetColumn::isNamed), size < FEW, found.isClear())
                .filter(Boolean::booleanValue)
                .count();
        boolean meant = ((Layouts.evenlyFilled(groups) || size < 1.1) && signs >= 2)
                || (found.isClear() && design.stream().anyMatch(column -> column.kind == SheetColumn.Kind.SET));
        return !meant && found.share() < Evidence.MUCH;
    }
}
