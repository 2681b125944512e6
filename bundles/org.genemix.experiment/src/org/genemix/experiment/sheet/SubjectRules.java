package org.genemix.experiment.sheet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.genemix.genemodel.Factor;

/** Finds the subjects, and the arms among the columns that are constant within them. */
record SubjectRules(GeneWitness genes) {
    /** So many levels are more than a factor usually has. */
    private static final int MANY = 10;
    /** Of the samples, this share is the only one of its subject and visit. */
    private static final double ONCE_AT_EACH = 0.9;

    /** A column whose levels have arms or traits of their own, or are many, and come back once at each visit. */
    Optional<SheetColumn> subject(List<SheetColumn> columns) {
        List<SheetColumn> sets = Layouts.those(columns, SheetColumn::isSorting);
        boolean measured = columns.stream().anyMatch(SheetColumn::isMeasure);
        return sets.stream()
                .sorted(Comparator.<SheetColumn, Boolean>comparing(column -> column.hint != SheetColumn.Hint.SUBJECT)
                        .thenComparing(column -> column.kind != SheetColumn.Kind.TAG)
                        .thenComparing(SheetColumn::isNumeric)
                        .thenComparingInt(column -> -column.size()))
                .filter(column -> column.hint == SheetColumn.Hint.SUBJECT || comesBack(column, sets, measured))
                .findFirst();
    }

    private boolean comesBack(SheetColumn subject, List<SheetColumn> sets, boolean measured) {
        List<SheetColumn> own =
                Layouts.those(sets, column -> subject.refines(column) && 2 * column.size() <= subject.size());
        boolean many = subject.size() >= MANY;
        boolean tag = subject.kind == SheetColumn.Kind.TAG;
        // A label such as wt_15 is no more than its own columns crossed.
        boolean named = subject.isNamed()
                && subject.kind != SheetColumn.Kind.SET
                && !own.isEmpty()
                && !Layouts.cross(own, genes.samples()).refines(subject.factor);
        if (!(named || (tag && (many || !own.isEmpty())))) {
            return false;
        }
        List<SheetColumn> visits = Layouts.those(
                sets,
                column -> !subject.isNestedWith(column)
                        && Layouts.evenlyCrossed(subject.factor, column.factor)
                        && ((column.isNamed() && !own.isEmpty())
                                || (tag
                                        && column.kind == SheetColumn.Kind.TAG
                                        && genes.effect(column, List.of(subject), List.of())
                                                .isClear())));
        if (!visits.isEmpty()) {
            return Layouts.cross(Layouts.plus(visits, subject), genes.samples()).size()
                    >= ONCE_AT_EACH * genes.samples();
        }
        // Each visit may be on a day of its own.
        return !own.isEmpty()
                && many
                && measured
                && Layouts.spread(subject.factor) > 1
                && genes.effect(subject, own, List.of()).share() >= Evidence.MUCH;
    }

    /**
     * Whether a column that is constant within subjects is an arm, and no mere trait.
     *
     * @param others the columns that change within subjects
     * @param isAlone whether it is the only one that could be
     */
    boolean isArm(
            SheetColumn column,
            SheetColumn subject,
            List<SheetColumn> visits,
            List<SheetColumn> others,
            boolean isAlone) {
        boolean tag = column.kind == SheetColumn.Kind.TAG;
        if (!(column.isNamed() || tag)
                || 2 * column.size() > subject.size()
                || (column.isNumeric()
                        && !Layouts.evenlyFilled(Arrays.stream(subject.factor.firsts())
                                .mapToObj(column.cells::get)
                                .toList()))
                || isSequence(column, visits, others)) {
            return false;
        }
        return column.kind == SheetColumn.Kind.SET
                || genes.interaction(column, visits, List.of(subject)).isClear()
                || ((!tag || column.isNumeric())
                        && (isAlone
                                || genes.betweenSubjects(column, subject.factor).isClear()));
    }

    /** The sequence of a crossover: with the treatment, it only gives the period. */
    private boolean isSequence(SheetColumn column, List<SheetColumn> visits, List<SheetColumn> others) {
        Factor at = Layouts.cross(visits, genes.samples());
        Factor cells = at.cross(column.factor);
        return others.stream()
                .anyMatch(period -> !visits.contains(period)
                        && period.size() == at.size()
                        && cells.refines(period.factor)
                        && !at.refines(period.factor));
    }
}
