package org.genemix.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.internal.text.Decimals;
import org.genemix.io.text.Row;

/** What the first rows of a table show of its shape, and the rules that tell a row of values from a header or a title. */
final class TopRows {
    /** A column is one of numbers if it has at least this share of the most that any has. */
    private static final double LEAST_NUMERIC_SHARE = 0.25;
    /** Fewer numbers may rise by chance. */
    private static final int FEWEST_RISING = 4;

    private static final int FEWEST_ALIKE = 10;

    final List<Row> rows;
    final SortedSet<Integer> numeric;
    /** The commonest number of cells in the rows that hold numbers; of equally common ones, the largest. */
    final int length;

    private final NumberCells numbers;

    TopRows(List<Row> rows, NumberCells numbers) {
        this.rows = rows;
        this.numbers = numbers;
        numeric = numericColumns(rows);
        length = rows.stream()
                .filter(row -> IntStream.range(1, row.cells().size())
                        .anyMatch(column -> NumberCells.isNumber(row.cell(column))))
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(rows.get(rows.size() - 1).cells().size());
    }

    private static SortedSet<Integer> numericColumns(List<Row> rows) {
        // The first column that is in use names the rows.
        int names = rows.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isBlank).count())
                .min()
                .orElse(0);
        var counts = new TreeMap<Integer, Integer>();
        for (Row row : rows) {
            for (int column = names + 1; column < row.cells().size() && !row.isComment(); column++) {
                if (NumberCells.isNumber(row.cell(column))) {
                    counts.merge(column, 1, Integer::sum);
                }
            }
        }
        int most = counts.values().stream().mapToInt(Integer::intValue).max().orElse(0);
        counts.values().removeIf(count -> count < LEAST_NUMERIC_SHARE * most);
        return counts.navigableKeySet();
    }

    /** The row's cells in the columns of numbers, without the empty ones. */
    private List<String> filled(Row row) {
        return numeric.stream().map(row::cell).filter(cell -> !cell.isEmpty()).toList();
    }

    boolean holdsValues(Row row) {
        List<String> cells = filled(row);
        long values = cells.stream()
                .filter(cell -> NumberCells.isNumber(cell) || numbers.isMissing(cell))
                .count();
        long words = cells.size() - values;
        return values > 0 && values >= words && !isLabelledFigure(row, values) && !(words > 0 && beginsAsHeader(row));
    }

    /** A title such as "Genes: 2000". */
    private boolean isLabelledFigure(Row row, long values) {
        return (row.cell(0).endsWith(":") || row.isComment()) && values < numeric.size();
    }

    /** As in "gene, control, 10, 20". */
    private boolean beginsAsHeader(Row row) {
        return Headings.namesRows(
                row.cell(Math.min(numeric.first() - 1, row.cell(0).isEmpty() ? 1 : 0)));
    }

    /** Whether the row reaches over the columns of numbers, as a title does not. */
    boolean spans(Row row) {
        if (row.isComment()) {
            return filled(row).size() == numeric.size() && row.cells().size() == length;
        }
        return 2 * filled(row).size() > numeric.size()
                || lacksRowNamesHeading(row)
                || (row.filled() > 1 && splitAtSpaces(row).isPresent());
    }

    /** R leaves out the heading of its row names. */
    private boolean lacksRowNamesHeading(Row row) {
        return row.cells().size() == length - 1 && row.filled() == row.width() && row.width() >= numeric.size();
    }

    /** A header that was typed with spaces above rows with tabs. */
    Optional<Row> splitAtSpaces(Row row) {
        List<String> words = List.of(String.join(" ", row.cells()).strip().split("\\s+", -1));
        return row.cells().size() < length - 1 && (words.size() == length || words.size() == length - 1)
                ? Optional.of(new Row(row.line(), words))
                : Optional.empty();
    }

    boolean hasDistinctNames(Row row) {
        return !row.isComment() && Set.copyOf(filled(row)).size() == numeric.size();
    }

    /** Whether the row of numbers at this place names the samples, as times do, and is not a gene. */
    boolean isNumericHeader(int index) {
        Row row = rows.get(index);
        if (Headings.namesRows(row.cell(0))
                || row.cells().size() == length - 1
                || row.isComment()
                || isUnlikeTheNamesBelow(index)) {
            return true;
        }
        double[] values = numeric.stream()
                .mapToDouble(column -> Decimals.parse(row.cell(column)))
                .toArray();
        List<Row> below = rows.subList(index + 1, rows.size());
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value))
                ? rise(values) || below.stream().allMatch(this::hasFractions)
                : rise(values) && below.size() >= FEWEST_ALIKE && below.stream().noneMatch(this::hasFractions);
    }

    /** As a word is above many accessions of one form. */
    private boolean isUnlikeTheNamesBelow(int index) {
        List<String> forms = rows.stream()
                .skip(index + 1L)
                .map(row -> row.cell(0).replaceAll("\\d+", "0"))
                .toList();
        return forms.size() >= FEWEST_ALIKE
                && Set.copyOf(forms).size() <= 1 + forms.size() / 20
                && forms.stream().allMatch(form -> form.contains("0"))
                && rows.get(index).cell(0).matches("\\D+")
                && !Totals.isCounters(rows.get(index).cell(0));
    }

    private static boolean rise(double[] values) {
        return values.length >= FEWEST_RISING
                && values[values.length - 1] > values[0]
                && IntStream.range(1, values.length).allMatch(at -> values[at] >= values[at - 1]);
    }

    private boolean hasFractions(Row row) {
        return filled(row).stream().anyMatch(cell -> cell.contains(".") || cell.contains(","));
    }

    /** Whether a row of numbers below the header goes on to describe the samples: "Time (h)", or replicate numbers under merged cells. */
    boolean describesSamples(Row row, Row header) {
        boolean repeats = !hasDistinctNames(row);
        boolean unlabelled = row.cell(0).isEmpty() || row.cell(0).equals(header.cell(0));
        return (Headings.describesSamples(row.cell(0))
                        && (repeats || row.cell(0).length() > "time".length()))
                || (unlabelled && repeats && !hasDistinctNames(header));
    }
}
