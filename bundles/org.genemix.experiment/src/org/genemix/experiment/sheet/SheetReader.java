package org.genemix.experiment.sheet;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.design.JoinedColumns;
import org.genemix.experiment.design.Sketch;
import org.genemix.genemodel.Factor;
import org.genemix.internal.text.Decimals;

/** Gives each column of a sheet one role. Nothing is random, and the order of rows and columns changes no role. */
public final class SheetReader {
    private static final String GIVEN = "as you said";

    private final Map<String, Role> given;
    private final GeneWitness genes;
    private final GroupRules rules;
    /** In the sheet's order. */
    private final List<String> headings;
    /** In an order that owes nothing to the sheet's. */
    private final List<SheetColumn> columns;

    private final List<SheetColumn> free;

    private SheetReader(Dataset data, ValueKind kind, Map<String, Role> given) {
        this.given = given;
        Dataset joined = AmountColumns.joined(IndicatorColumns.joined(data, given.keySet()), given.keySet());
        headings = joined.sheet().columns().stream()
                .filter(column -> given.containsKey(column) || !JoinedColumns.isAbsorbed(joined.sheet(), column))
                .toList();
        columns = headings.stream()
                .map(name -> new SheetColumn(joined, name))
                .sorted(Comparator.<SheetColumn, String[]>comparing(
                                column -> column.cells.stream()
                                        .distinct()
                                        .sorted()
                                        .toArray(String[]::new),
                                Arrays::compare)
                        .thenComparing(column -> column.cells.toArray(String[]::new), Arrays::compare)
                        .thenComparing(SheetColumn::name))
                .toList();
        free = Layouts.those(
                columns, column -> !given.containsKey(column.name) && (column.isSorting() || column.isMeasure()));
        genes = new GeneWitness(
                free.isEmpty() ? data.matrix().selectGenes(new int[0]) : Sketch.of(data.matrix(), kind));
        rules = new GroupRules(genes);
    }

    /**
     * Reads the sheet of these samples, whose values are as they were read.
     *
     * @param given the roles that the user has set. With a factor among them, no other is looked for
     */
    public static SheetReading read(Dataset data, ValueKind kind, Map<String, Role> given) {
        return new SheetReader(data, kind, given).read();
    }

    private List<SheetColumn> told(Predicate<Role> role) {
        return Layouts.those(columns, column -> role.test(given.getOrDefault(column.name, Role.NAME)));
    }

    private SheetReading read() {
        var told = new LinkedHashMap<SheetColumn, String>();
        told(Role::makesGroups).forEach(column -> told.put(column, GIVEN));
        boolean groupsGiven = given.containsValue(Role.FACTOR);
        Optional<SheetColumn> subject = subject(told.keySet());
        List<SheetColumn> own = Layouts.those(
                free,
                column -> subject.filter(who -> !who.equals(column) && who.refines(column))
                        .isPresent());
        List<SheetColumn> rest =
                Layouts.those(free, column -> !own.contains(column) && !subject.equals(Optional.of(column)));
        List<SheetColumn> known = Stream.concat(told(Role::isAllowedFor).stream(), subject.stream())
                .distinct()
                .toList();
        Map<SheetColumn, String> likeliest = groupsGiven ? told : design(rest, own, subject, told, known);
        boolean cohort = subject.isEmpty() && told.isEmpty() && !free.isEmpty() && rules.isCohort(likeliest.keySet());
        Map<SheetColumn, String> reasons =
                cohort ? Map.of() : groupsGiven ? likeliest : rules.withOverlooked(likeliest, rest, known);
        Optional<SheetColumn> time = time(reasons.keySet());
        List<SheetColumn> design = reasons.keySet().stream()
                .sorted(Comparator.<SheetColumn, Boolean>comparing(column -> time.equals(Optional.of(column)))
                        .thenComparingInt(columns::indexOf))
                .toList();
        // A cohort's traits are its point, so there only a heading makes a nuisance.
        Predicate<SheetColumn> mayBeNuisance =
                column -> !cohort || column.hint == SheetColumn.Hint.BATCH || column.hint == SheetColumn.Hint.COVARIATE;
        Map<SheetColumn, Evidence> found =
                allowFor(design, known, Layouts.those(rest, mayBeNuisance.and(column -> !design.contains(column))));
        Factor groups = Layouts.cross(design, genes.samples());
        Map<String, SheetReading.Verdict> verdicts = idle(groups, column -> cohort || own.contains(column));
        reasons.forEach((column, reason) -> verdicts.put(column.name, new SheetReading.Verdict(Role.FACTOR, reason)));
        time.ifPresent(column -> verdicts.put(
                column.name,
                new SheetReading.Verdict(
                        Role.TIME, reasons.getOrDefault(column, "each group has one of its numbers"))));
        subject.filter(free::contains)
                .ifPresent(column -> verdicts.put(
                        column.name, new SheetReading.Verdict(Role.SUBJECT, "each of its levels has several samples")));
        found.forEach((column, evidence) -> verdicts.put(
                column.name,
                new SheetReading.Verdict(
                        nuisance(
                                column,
                                groups,
                                verdicts.values().stream().noneMatch(verdict -> verdict.role() == Role.SUBJECT)),
                        "it explains " + Decimals.percent(evidence.share())
                                + " of the differences between replicates")));
        Function<SheetColumn, Role> roles =
                column -> Objects.requireNonNull(verdicts.get(column.name)).role();
        List<SheetColumn> beside = Stream.concat(known.stream(), found.keySet().stream())
                .filter(column -> roles.apply(column).isAllowedFor())
                .toList();
        var doubts = new Doubts(genes, design, groupsGiven ? List.of() : free, roles, beside);
        return new SheetReading(
                verdicts,
                design,
                beside.stream().map(SheetColumn::name).toList(),
                cohort,
                Stream.of(
                                doubts.covariates(found.keySet()),
                                doubts.mereBatches(),
                                doubts.missedFactors(found.keySet()),
                                doubts.groupsOfCohort(cohort ? likeliest.keySet() : List.of()))
                        .flatMap(Function.identity())
                        .toList());
    }

    private Optional<SheetColumn> subject(Set<SheetColumn> factors) {
        return told(Role.SUBJECT::equals).stream()
                .findFirst()
                .or(() -> new SubjectRules(genes)
                        .subject(Stream.concat(
                                        free.stream(),
                                        factors.stream()
                                                .filter(SheetColumn::isSorting)
                                                .map(SheetColumn::asSet))
                                .toList()));
    }

    /** In the sheet's order: the role that the user gave, or else that of a column with no part in the design. */
    private Map<String, SheetReading.Verdict> idle(Factor groups, Predicate<SheetColumn> describes) {
        var verdicts = new LinkedHashMap<String, SheetReading.Verdict>();
        headings.forEach(name ->
                verdicts.put(name, new SheetReading.Verdict(given.getOrDefault(name, Role.UNUSED), GIVEN)));
        columns.stream()
                .filter(column -> !given.containsKey(column.name))
                .forEach(column -> verdicts.put(column.name, idle(column, groups, describes.test(column))));
        return verdicts;
    }

    /** What changes between a subject's samples, crossed with the arms among the subject's own columns. */
    private Map<SheetColumn, String> design(
            List<SheetColumn> rest,
            List<SheetColumn> own,
            Optional<SheetColumn> subject,
            Map<SheetColumn, String> told,
            List<SheetColumn> known) {
        Map<SheetColumn, String> design = rules.grow(rest, told, known, subject.isPresent());
        List<SheetColumn> visits = List.copyOf(design.keySet());
        boolean alone = own.stream().filter(SheetColumn::isSorting).count() == 1;
        own.stream()
                .filter(column -> new SubjectRules(genes).isArm(column, subject.orElseThrow(), visits, rest, alone))
                .forEach(column -> design.put(column, "each subject is in one of its levels"));
        return rules.pruned(design, rest);
    }

    /** Of a time and a dose, the one with more levels; the other is an ordered factor. The groups may also be mere names for times. */
    private Optional<SheetColumn> time(Collection<SheetColumn> design) {
        Factor groups = Layouts.cross(design, genes.samples());
        return told(Role.TIME::equals).stream()
                .findFirst()
                .or(() -> design.stream()
                        .filter(column -> column.isNumeric()
                                && (column.kind == SheetColumn.Kind.SET
                                        || column.kind == SheetColumn.Kind.WHOLE
                                        || column.isMeasure()))
                        .max(Comparator.<SheetColumn, Boolean>comparing(column -> column.hint == SheetColumn.Hint.TIME)
                                .thenComparingInt(SheetColumn::size)
                                .thenComparingInt(columns::indexOf)))
                .or(() -> free.stream()
                        .filter(column -> column.isNumeric()
                                && column.hint == SheetColumn.Hint.TIME
                                && !column.hasBlanks()
                                && !design.isEmpty()
                                && groups.refines(column.factor))
                        .max(Comparator.comparingInt(SheetColumn::size)));
    }

    /** The columns that explain the differences between replicates, the strongest first. */
    private Map<SheetColumn, Evidence> allowFor(
            List<SheetColumn> design, List<SheetColumn> known, List<SheetColumn> candidates) {
        var found = new LinkedHashMap<SheetColumn, Evidence>();
        while (true) {
            List<SheetColumn> beside =
                    Stream.concat(known.stream(), found.keySet().stream()).toList();
            Function<SheetColumn, Evidence> evidence = column -> genes.nuisance(column, design, beside);
            Optional<SheetColumn> best = candidates.stream()
                    .filter(column ->
                            !found.containsKey(column) && evidence.apply(column).isClear())
                    .max(Comparator.<SheetColumn>comparingDouble(
                                    column -> evidence.apply(column).share())
                            .thenComparing(column -> !column.isNumeric()));
            if (best.isEmpty()) {
                return found;
            }
            found.put(best.get(), evidence.apply(best.get()));
        }
    }

    /** A measure may be an outcome, which must stay, so it is removed only by its heading. */
    private Role nuisance(SheetColumn column, Factor groups, boolean mayBeSubject) {
        if (column.isMeasure()) {
            return column.hint == SheetColumn.Hint.COVARIATE ? Role.COVARIATE : Role.TRAIT;
        }
        boolean onceInEach = groups.cross(column.factor).size() == genes.samples();
        return mayBeSubject
                        && column.hint != SheetColumn.Hint.BATCH
                        && groups.size() > 1
                        && (onceInEach || column.factor.refines(groups))
                ? Role.SUBJECT
                : Role.BATCH;
    }

    private SheetReading.Verdict idle(SheetColumn column, Factor groups, boolean describes) {
        if (column.kind == SheetColumn.Kind.NAME) {
            return new SheetReading.Verdict(Role.NAME, "nearly every sample has its own");
        }
        if (column.kind == SheetColumn.Kind.CONSTANT) {
            return new SheetReading.Verdict(
                    Role.UNUSED, column.hasBlanks() ? "it has no two values" : "the same in all samples");
        }
        if (groups.size() < genes.samples() && groups.refines(column.factor)) {
            return new SheetReading.Verdict(Role.UNUSED, "the groups say all that it says");
        }
        return (column.kind == SheetColumn.Kind.TAG || column.kind == SheetColumn.Kind.BLOCK) && !describes
                ? new SheetReading.Verdict(Role.UNUSED, "a label that the genes do not follow")
                : new SheetReading.Verdict(Role.TRAIT, "it describes the samples, and is no part of the design");
    }

    /** Whether a column is headed as a batch or a subject. Some sheets call their groups replicates. */
    public static boolean isHeadedAsBlock(String column) {
        return !column.matches("(?i)rep.*")
                && SheetColumn.Hint.of(column)
                        .filter(hint -> hint == SheetColumn.Hint.BATCH || hint == SheetColumn.Hint.SUBJECT)
                        .isPresent();
    }
}
