package org.genemix.experiment.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.experiment.design.JoinedColumns;
import org.genemix.internal.text.Decimals;

/** Columns of 0 and 1 that sum to one are one factor, {@code A+B+C}, whose levels are their headings. */
final class IndicatorColumns {
    private IndicatorColumns() {}

    /** The data with a column for each such set. Columns to which the user has given a role are in none. */
    static Dataset joined(Dataset data, Set<String> given) {
        Dataset grown = data;
        for (String column : given) {
            grown = grown.withColumn(
                    column, JoinedColumns.with(data.sheet(), column).text(column));
        }
        SampleSheet sheet = grown.sheet();
        Function<String, BitSet> ones = column -> {
            var marked = new BitSet();
            IntStream.range(0, sheet.samples().size())
                    .filter(sample -> Decimals.parse(sheet.text(column).get(sample)) == 1)
                    .forEach(marked::set);
            return marked;
        };
        var flags = new ArrayList<>(sheet.columns().stream()
                .filter(column -> !given.contains(column)
                        && !JoinedColumns.isAbsorbed(sheet, column)
                        && !column.matches(".*[+,].*"))
                .filter(column -> sheet.text(column).stream()
                        .map(Decimals::parse)
                        .collect(Collectors.toSet())
                        .equals(Set.of(0.0, 1.0)))
                .sorted(Comparator.<String>comparingInt(
                                column -> ones.apply(column).cardinality())
                        .thenComparing(Function.identity()))
                .toList());
        for (String first : List.copyOf(flags)) {
            var family = new TreeSet<>(Set.of(first));
            BitSet covered = ones.apply(first);
            for (String other : flags) {
                if (!covered.intersects(ones.apply(other))) {
                    family.add(other);
                    covered.or(ones.apply(other));
                }
            }
            if (flags.contains(first)
                    && covered.cardinality() == sheet.samples().size()) {
                String name = String.join("+", family);
                grown = grown.withColumn(name, JoinedColumns.with(sheet, name).text(name));
                flags.removeAll(family);
            }
        }
        return grown;
    }
}
