package org.genemix.experiment.sheet;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.design.Factors;
import org.genemix.experiment.design.JoinedColumns;
import org.genemix.internal.text.Controls;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Quantities;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Finds doses and times that make sense only with another column: one of units, or one that says which amount is the vehicle's. */
record AmountColumns(SampleSheet sheet) {
    /** The data with a column for each. Columns to which the user has given a role are in none. */
    static Dataset joined(Dataset data, Set<String> given) {
        var finder = new AmountColumns(data.sheet());
        Dataset grown = data;
        for (String column : data.sheet().columns()) {
            Optional<String> name = finder.nameFor(column)
                    .filter(own -> !given.contains(column) && !JoinedColumns.isAbsorbed(data.sheet(), column));
            grown = name.isPresent() ? grown.withColumn(name.get(), finder.cells(name.get())) : grown;
        }
        return grown;
    }

    /** Where the user's own groups take 10 nM and 10 µM for the same. */
    List<Warning> warnings(Options given) {
        List<String> groups = Factors.named(sheet, given, DataOptions.GROUP);
        return groups.stream()
                .filter(sheet.columns()::contains)
                .flatMap(column -> unitOf(column).filter(unit -> !groups.contains(unit)).stream()
                        .flatMap(unit -> nameFor(column).stream()
                                .map(name -> Warning.of(
                                        "'" + column + "' is in several units, which '" + unit
                                                + "' gives, and was taken without them. To read the two together:",
                                        Remedy.of(
                                                "Use the Units of " + column,
                                                DataOptions.GROUP,
                                                String.join(
                                                        ",",
                                                        groups.stream()
                                                                .map(own -> own.equals(column) ? name : own)
                                                                .toList()))))))
                .toList();
    }

    private List<String> cells(String name) {
        return JoinedColumns.with(sheet, name).text(name);
    }

    private Stream<String> plainColumns() {
        return sheet.columns().stream()
                .filter(column -> !column.matches(".*[+,].*"))
                .sorted();
    }

    private Stream<String> levels(String column) {
        return sheet.text(column).stream().distinct().filter(cell -> !cell.isEmpty() && !Controls.isControl(cell));
    }

    private Optional<String> nameFor(String column) {
        String withUnit = column + unitOf(column).map(unit -> "+" + unit).orElse("");
        return isAxis(withUnit) || column.matches(".*[+,].*")
                ? Optional.of(withUnit).filter(name -> !name.equals(column))
                : plainColumns()
                        .filter(other -> !other.equals(column)
                                && sheet.text(other).stream().anyMatch(Controls::isControl))
                        .map(other -> withUnit + "+" + other)
                        .filter(name -> isAxis(name)
                                && Set.copyOf(cells(name)).size()
                                        == Set.copyOf(cells(withUnit)).size())
                        .findFirst();
    }

    private boolean isAxis(String name) {
        Quantities amounts = Quantities.leniently(cells(name));
        return amounts.firstFault().isEmpty() && (amounts.isDose() || amounts.isTime());
    }

    private static boolean isHeadedAsAxis(String column) {
        return SheetColumn.Hint.of(column).equals(Optional.of(SheetColumn.Hint.TIME));
    }

    /** H and D may be healthy and diseased, so single capitals are units only by their heading. */
    private Optional<String> unitOf(String column) {
        return plainColumns()
                .filter(unit -> levels(unit).count() > 1 && levels(unit).allMatch(JoinedColumns::isUnit))
                .filter(unit -> unit.matches("(?i).*unit.*")
                        || (isHeadedAsAxis(column) && levels(unit).noneMatch(cell -> cell.matches("[A-Z]"))))
                .filter(unit -> amountOf(unit).equals(Optional.of(column)))
                .findFirst();
    }

    /** The column of bare numbers that is named like the units, or else as a dose or a time, or else stands before them. */
    private Optional<String> amountOf(String unit) {
        return plainColumns()
                .filter(column -> levels(column).findAny().isPresent()
                        && levels(column).allMatch(cell -> !Double.isNaN(Decimals.parse(cell))))
                .max(Comparator.<String, Boolean>comparing(column -> unit.regionMatches(true, 0, column, 0, 3))
                        .thenComparing(AmountColumns::isHeadedAsAxis)
                        .thenComparing(column -> sheet.columns().indexOf(column) + 1
                                == sheet.columns().indexOf(unit)));
    }
}
