package org.genemix.io.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
import org.genemix.internal.text.Names;
import org.genemix.io.table.SheetTable;
import org.genemix.result.TextTable;

/** Turns a table into a sheet of a matrix's samples: it finds the column that names them, and reports every liberty. */
final class SheetMatcher {
    private static final Pattern SAMPLE_HEADING = Pattern.compile("(?i)sample[ ._-]?(name|id)?s?|array|file|id|name");
    private static final int MOST_COLUMNS_TRIED = 200;

    private static final Pattern OF_FILES = Pattern.compile(
            "(?i).*(file|path|ur[il]|lane|run|flow.?cell|seq_|read[ _]?[12]|fq).*|r[12]|unit.*|column1");

    private SheetMatcher() {}

    /** The rows that name one of the samples, in the table's order, under the matrix's names. */
    static SampleSheet match(TextTable listed, String file, List<String> samples, Consumer<String> warnings) {
        int named = namingColumn(listed, file, samples);
        TextTable table = withoutRepeats(listed, named, file);
        var names = new SampleNames(samples, table.column(named));
        report(names, file, warnings);
        int[] rows = names.pairedRows();
        SampleSheet sheet =
                SampleSheet.of(Arrays.stream(rows).mapToObj(names::matrixName).toList());
        // R writes its row numbers as a first column with no heading.
        for (int column = 0; column < table.header().size(); column++) {
            if (column != named
                    && !(column == 0
                            && table.header().get(0).equals("column1")
                            && table.column(0).stream().allMatch(cell -> cell.matches("\\d+")))) {
                sheet = sheet.with(
                        table.header().get(column),
                        SheetTable.cleaned(Arrays.stream(rows)
                                .mapToObj(table.column(column)::get)
                                .toList()));
            }
        }
        return sheet;
    }

    private static int namingColumn(TextTable table, String file, List<String> samples) {
        Set<String> exact = Set.copyOf(samples);
        record Score(int column, long exact, int loose) {}
        return IntStream.range(0, Math.min(table.header().size(), MOST_COLUMNS_TRIED))
                .mapToObj(column -> {
                    List<String> names =
                            table.column(column).stream().distinct().toList();
                    return isRowNumbers(table, column)
                            ? new Score(column, 0, 0)
                            : new Score(
                                    column,
                                    names.stream().filter(exact::contains).count(),
                                    new SampleNames(samples, names).matched());
                })
                // Numbers match names such as F2_4 by chance, so the matrix's very names win, even where some of them
                // are missing.
                .max(Comparator.<Score, Boolean>comparing(score -> 2 * score.exact()
                                > Math.min(samples.size(), table.rows().size()))
                        .thenComparing(score -> 2 * score.loose()
                                        > Math.min(samples.size(), table.rows().size())
                                && !isCounter(table.column(score.column())))
                        .thenComparingInt(Score::loose)
                        .thenComparingLong(Score::exact)
                        .thenComparing(score -> isSampleHeading(table.header().get(score.column())))
                        .thenComparingInt(score -> -score.column()))
                .map(Score::column)
                .orElseThrow(() -> new InputException(file + " is empty."));
    }

    /** 1, 2, 3 and so on, as R numbers its rows. */
    private static boolean isCounter(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(row -> cells.get(row).equals(Integer.toString(row + 1)));
    }

    /** nf-core and SDRF have a row for each file of a sample. Those may differ in what is about the files, and in nothing else. */
    private static TextTable withoutRepeats(TextTable table, int named, String file) {
        Map<String, List<List<String>>> rowsOf = table.rows().stream()
                .filter(row -> !row.get(named).isEmpty())
                .collect(Collectors.groupingBy(row -> row.get(named), LinkedHashMap::new, Collectors.toList()));
        return new TextTable(
                table.header(),
                rowsOf.values().stream()
                        .map(rows -> rows.size() == 1
                                ? rows.get(0)
                                : IntStream.range(0, table.header().size())
                                        .mapToObj(column -> {
                                            List<String> values = rows.stream()
                                                    .map(row -> row.get(column))
                                                    .filter(cell -> !cell.isEmpty())
                                                    .distinct()
                                                    .toList();
                                            String heading = table.header().get(column);
                                            if (values.size() > 1
                                                    && !SheetColumns.isTechnical(heading)
                                                    && !OF_FILES.matcher(heading)
                                                            .matches()) {
                                                throw new InputException(file + " has two rows for '"
                                                        + rows.get(0).get(named) + "' in column '"
                                                        + table.header().get(named) + "', and they differ in '"
                                                        + heading + "': " + Names.list(values)
                                                        + ". Correct one of them.");
                                            }
                                            return String.join("; ", values);
                                        })
                                        .toList())
                        .toList());
    }

    static boolean isSampleHeading(String cell) {
        return SAMPLE_HEADING.matcher(cell).matches();
    }

    /** Row numbers would match samples named s1, s2 and so on by position, which the user never said. */
    private static boolean isRowNumbers(TextTable table, int column) {
        List<String> cells = table.column(column);
        return !SAMPLE_HEADING.matcher(table.header().get(column)).matches()
                && table.header().stream()
                        .anyMatch(heading -> SAMPLE_HEADING.matcher(heading).matches())
                && cells.stream().allMatch(cell -> cell.matches("\\d+"));
    }

    private static void report(SampleNames names, String file, Consumer<String> warnings) {
        List<String> onlyInMatrix = names.onlyInMatrix();
        List<String> onlyInSheet = names.onlyInSheet();
        if (!onlyInMatrix.isEmpty() && (!onlyInSheet.isEmpty() || names.matched() == 0)) {
            String guess = onlyInSheet.stream()
                    .limit(20)
                    .flatMap(name -> Names.nearest(name, onlyInMatrix)
                            .map(near -> " Did you mean '" + near + "' for '" + name + "'?")
                            .stream())
                    .findFirst()
                    .orElse("");
            throw new InputException("The sample names in " + file + " do not match the matrix's. Only in the sheet: "
                    + (onlyInSheet.isEmpty() ? "none" : Names.list(onlyInSheet)) + ". Only in the matrix: "
                    + Names.list(onlyInMatrix) + "." + guess
                    + " Make the names agree; if the matrix's rows are the samples, add --transposed.");
        }
        if (!names.respelled().isEmpty()) {
            warnings.accept("Matched " + Names.count(names.respelled().size(), "sample name") + " of " + file
                    + " to the matrix's although they are spelled differently: " + Names.list(names.respelled()) + ".");
        }
        if (!onlyInSheet.isEmpty()) {
            warnings.accept("Ignored " + Names.count(onlyInSheet.size(), "row") + " of " + file
                    + " for samples that the matrix does not have: " + Names.list(onlyInSheet) + ".");
        }
    }
}
