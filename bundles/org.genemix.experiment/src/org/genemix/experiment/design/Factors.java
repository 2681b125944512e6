package org.genemix.experiment.design;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Quantities;
import org.genemix.io.input.SheetColumns;

/** The columns of a sheet as the factors of an experiment: how they cross, and which lie within which. */
public final class Factors {
    private static final Pattern BATCH = Pattern.compile(
            "(?i)(.*[-_. ])?(batch|block|plate|flow[-_. ]?cell|lane|run|donor|patient|subject|individual|animal|litter|pair)([-_. ]?(id|no|nr|number|name))?");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)((bio(logical)?|tech(nical)?)[-_. ]?)?rep(licate)?s?([-_. ]?(id|no|nr|number))?|(.*[-_. ])?(id|accession|geo|gsm|sra|srr|barcode|index|file|filename|path|title|sample|source)");

    private static final Pattern TIME = Pattern.compile(
            "(?i)(time([-_. ]?points?)?|minutes?|hours?|days?|weeks?|zt|hpi|dpi)([-_. ]*\\(?(s|min|h|hrs?|d|minutes|hours|days)\\)?)?");

    /** The factors of a group column are looked for among this many others. */
    private static final int MOST_CANDIDATES = 12;

    private Factors() {}

    /** Whether the column is headed as a time, and has a number for every sample. */
    public static boolean isTime(SampleSheet sheet, String column) {
        return TIME.matcher(column).matches()
                && Quantities.leniently(sheet.text(column)).firstFault().isEmpty()
                && !sheet.text(column).contains("");
    }

    /** Whether the heading may name something that the experiment is about: no batch, replicate number or accession. */
    public static boolean mayBeFactor(String column) {
        return !BATCH.matcher(column).matches()
                && !LABEL.matcher(column).matches()
                && !SheetColumns.isTechnical(column);
    }

    /** The columns that an option names, if it is given. */
    public static List<String> named(SampleSheet sheet, Options options, Option<String> option) {
        return options.find(option).map(text -> named(sheet, text)).orElse(List.of());
    }

    /** The columns that the text of {@code --group} names. A column that is really named "A,B" wins. */
    public static List<String> named(SampleSheet sheet, String group) {
        return sheet.columns().contains(group) || !group.contains(",")
                ? List.of(group)
                : Stream.of(group.split(",", -1)).map(String::strip).distinct().toList();
    }

    /** For each sample a name for its combination of these columns' values, such as {@code wt_30}; empty if it lacks one. */
    public static List<String> crossed(SampleSheet sheet, List<String> columns) {
        List<List<String>> cells = IntStream.range(0, sheet.samples().size())
                .mapToObj(sample -> columns.stream()
                        .map(column -> sheet.text(column).get(sample))
                        .toList())
                .toList();
        boolean plain = cells.stream()
                        .map(values -> String.join("_", values))
                        .distinct()
                        .count()
                == cells.stream().distinct().count();
        return cells.stream()
                .map(values -> values.contains("") ? "" : String.join(plain ? "_" : " | ", values))
                .toList();
    }

    /** How many combinations of these columns' values occur. */
    public static int levels(SampleSheet sheet, List<String> columns) {
        return Set.copyOf(crossed(sheet, columns)).size();
    }

    /** Whether samples that agree in these columns also agree in that one. */
    public static boolean determine(SampleSheet sheet, List<String> columns, String other) {
        return levels(sheet, Stream.concat(columns.stream(), Stream.of(other)).toList()) == levels(sheet, columns);
    }

    /** Two or three other columns whose crossing is the group column, as strain and time may be; else none. The time comes last. */
    static List<String> behind(SampleSheet sheet, String group, Optional<String> time) {
        int groups = levels(sheet, List.of(group));
        List<String> parts = sheet.columns().stream()
                .filter(column -> mayBeFactor(column)
                        && !sheet.text(column).contains("")
                        && !JoinedColumns.isAbsorbed(sheet, column))
                .filter(column -> determine(sheet, List.of(group), column))
                .filter(column -> levels(sheet, List.of(column)) > 1 && levels(sheet, List.of(column)) < groups)
                .limit(MOST_CANDIDATES)
                .sorted(Comparator.comparing(column -> time.equals(Optional.of(column))))
                .toList();
        return subsets(parts)
                .filter(some -> some.size() <= 3 && levels(sheet, some) == groups)
                .min(Comparator.<List<String>>comparingInt(List::size)
                        .thenComparing(some -> time.filter(some::contains).isEmpty()))
                .orElse(List.of());
    }

    /** Every choice of one or more of a few columns, each in their order. */
    public static Stream<List<String>> subsets(List<String> columns) {
        return IntStream.range(1, 1 << columns.size())
                .mapToObj(mask -> IntStream.range(0, columns.size())
                        .filter(at -> (mask >> at & 1) == 1)
                        .mapToObj(columns::get)
                        .toList());
    }
}
