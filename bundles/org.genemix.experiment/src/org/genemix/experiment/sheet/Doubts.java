package org.genemix.experiment.sheet;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.genemodel.Factor;
import org.genemix.internal.text.Names;

/** The readings that the evidence leaves open: first where the genes ask for one, and then where only the layout allows it. */
record Doubts(
        GeneWitness genes,
        List<SheetColumn> design,
        List<SheetColumn> free,
        Function<SheetColumn, Role> roles,
        List<SheetColumn> beside) {
    private static boolean isUnsure(SheetColumn column) {
        return column.isSorting() && column.kind != SheetColumn.Kind.SET && column.kind != SheetColumn.Kind.BLOCK;
    }

    /** Measures that explain differences between replicates. RNA quality and an outcome of the treatment look alike, and an outcome must stay. */
    Stream<SheetReading.Doubt> covariates(Collection<SheetColumn> found) {
        List<String> names = found.stream()
                .filter(column -> roles.apply(column) == Role.TRAIT)
                .map(SheetColumn::name)
                .toList();
        var changes = new LinkedHashMap<String, Role>();
        names.forEach(name -> changes.put(name, Role.COVARIATE));
        return names.isEmpty()
                ? Stream.empty()
                : Stream.of(new SheetReading.Doubt(
                        "Replicates differ along '" + String.join("' and '", names)
                                + "'. That was left in, since it may be an outcome of the experiment. If it is a nuisance, such as RNA quality, allow for it:",
                        "Allow for " + Names.list(names),
                        changes));
    }

    /** Factors that only add their effect, as a batch does. */
    Stream<SheetReading.Doubt> mereBatches() {
        List<SheetColumn> all = Stream.concat(design.stream(), beside.stream()).toList();
        Factor groups = Layouts.cross(design, genes.samples());
        // A sheet that has its own names for just these groups means them.
        boolean named = free.stream()
                .anyMatch(column -> column.hint == SheetColumn.Hint.FACTOR
                        && column.size() == groups.size()
                        && groups.refines(column.factor));
        return design.stream()
                .filter(column -> !named && design.size() > 1 && free.contains(column) && isUnsure(column))
                .filter(column -> column.kind == SheetColumn.Kind.TAG
                        || !genes.interaction(column, Layouts.those(design, other -> !other.equals(column)), beside)
                                .isClear())
                .sorted(Comparator.comparingDouble(
                        column -> -genes.effect(column, List.of(), all).share()))
                .map(column -> beside.stream().anyMatch(other -> other.refines(column))
                        ? new SheetReading.Doubt(
                                "'" + column.name
                                        + "' was taken for a factor. If it only describes the subjects, leave it out:",
                                "Leave " + column.name + " Out",
                                Map.of(column.name, Role.TRAIT))
                        : new SheetReading.Doubt(
                                "'" + column.name
                                        + "' was taken for a factor, so clusters may show its effect. If it is a batch, remove it:",
                                "Take " + column.name + " for a Batch",
                                Map.of(column.name, Role.BATCH)));
    }

    /** Columns outside the design that may belong in it. */
    Stream<SheetReading.Doubt> missedFactors(Collection<SheetColumn> found) {
        Factor groups = Layouts.cross(design, genes.samples());
        return free.stream()
                .filter(column -> !design.isEmpty() && !groups.refines(column.factor))
                .flatMap(column ->
                        Stream.concat(swap(column).stream(), factor(column, groups, found.contains(column)).stream()));
    }

    private Optional<SheetReading.Doubt> swap(SheetColumn column) {
        SheetColumn first = design.get(0);
        return beside.contains(column) && design.size() == 1 && isUnsure(first) && first.kind == column.kind
                ? Optional.of(new SheetReading.Doubt(
                        "'" + first.name + "' and '" + column.name + "' look alike. If the experiment is about '"
                                + column.name + "', swap them:",
                        "Group by " + column.name,
                        Map.of(column.name, Role.FACTOR, first.name, roles.apply(column))))
                : Optional.empty();
    }

    private Optional<SheetReading.Doubt> factor(SheetColumn column, Factor groups, boolean isFound) {
        Role role = roles.apply(column);
        boolean replicated = groups.cross(column.factor).size() < genes.samples();
        String why = "";
        if (isUnsure(column)
                && (isFound ? replicated : column.isNamed() && role == Role.TRAIT)
                && Layouts.evenlyCrossed(groups, column.factor)) {
            why = isFound
                    ? "' was allowed for, but it is crossed with the groups as a factor would be."
                    : "' was left out, but it is crossed with the groups as a factor would be.";
        } else if (!role.isAllowedFor()
                && replicated
                && column.mayHaveBeenSet()
                && beside.stream().noneMatch(other -> other.refines(column))
                && new GroupRules(genes).isFollowed(column, design, beside)) {
            why = "' was left out, but in some groups the genes follow it.";
        }
        return why.isEmpty()
                ? Optional.empty()
                : Optional.of(new SheetReading.Doubt(
                        "'" + column.name + why + " If the experiment is about it, add it to the groups:",
                        "Take " + column.name + " for a Factor",
                        Map.of(column.name, Role.FACTOR)));
    }

    /** The groups that a cohort might have. */
    Stream<SheetReading.Doubt> groupsOfCohort(Collection<SheetColumn> likeliest) {
        return likeliest.stream()
                .limit(1)
                .filter(column -> column.kind == SheetColumn.Kind.SET
                        || (column.kind != SheetColumn.Kind.SEX
                                && (Layouts.evenlyFilled(column.factor)
                                        || genes.effect(column).isClear())))
                .map(column -> new SheetReading.Doubt(
                        "The samples were taken for a cohort, though '" + column.name
                                + "' divides them. To cluster the genes by its groups:",
                        "Group by " + column.name,
                        Map.of(column.name, Role.FACTOR)));
    }
}
