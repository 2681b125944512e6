package org.genemix.io.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/**
 * Finds, among the first rows of a matrix, the one that names the samples and the first that holds values.
 *
 * @param header the headings; made up if the file has none
 * @param descriptions rows beside the header that describe the samples, such as their groups or times
 * @param firstData the index of the first row of values
 * @param skipped the number of title and comment rows
 */
record HeaderGuess(Row header, boolean madeUp, List<Row> descriptions, int firstData, int skipped) {
    private static final Pattern ID_HEADING = Pattern.compile(
            "(?i)#? ?(gene|probe(.?set)?|feature|transcript|ensembl|entrez|target|tracking|locus|y?orf|sample|time)s?([ ._-]?(id|name|symbol)s?)?|u?id|id_ref|name|symbol|x|row.?names|");

    /** The rows that PCL, CDT and Mfuzz files put between the header and the genes. */
    private static final Pattern MARKER_ROW = Pattern.compile("(?i)AID|EWEIGHT|EORDER|TIME");

    static boolean isIdHeading(String text) {
        return ID_HEADING.matcher(text).matches();
    }

    static HeaderGuess of(List<Row> first, Rows rows, NumberCells numbers, Options options) {
        Set<Integer> numeric = numericColumns(first);
        Optional<Integer> line = options.find(ReadOptions.HEADER_LINE);
        if (numeric.isEmpty() && line.isEmpty()) {
            throw new InputException(
                    rows.name() + " has no column of numbers, read as " + rows.format() + ". It begins '"
                            + excerpt(first.get(0))
                            + "'. A matrix has a row for each gene and a column for each sample. If its cells are separated otherwise, add --delimiter.");
        }
        int length = usualLength(first);
        if (line.isPresent()) {
            return given(first, line.get(), length, rows);
        }
        int data = IntStream.range(0, first.size())
                .filter(index -> holdsValues(first.get(index), numeric, numbers))
                .findFirst()
                .orElse(first.size());
        int top = data;
        // Where spaces separate cells, a title looks like a header, so only the nearest row can be one.
        int highest = rows.delimiter().equals(Optional.of(Delimiter.SPACE)) ? Math.max(0, data - 1) : 0;
        while (top > highest
                && spans(first.get(top - 1), numeric, length)
                && (top == data
                        || first.get(top - 1).line() + 1 == first.get(top).line())) {
            top--;
        }
        // Of several rows of text, the header is the first whose cells all differ; the others hold groups.
        int header = IntStream.range(top, data)
                .filter(index -> hasDistinctCells(first.get(index), numeric))
                .findFirst()
                .orElse(data - 1);
        if (top == data) {
            boolean named =
                    data < first.size() - 1 && isNumericHeader(first.subList(data, first.size()), numeric, length);
            if (!named
                    && data > 0
                    && first.get(data - 1).filled() > 1
                    && !first.get(data - 1).isComment()) {
                throw rows.fault(
                        first.get(data - 1),
                        "this header has " + first.get(data - 1).filled() + " names, but the rows below have " + length
                                + " cells. Give each column a name.");
            }
            if (!named) {
                return new HeaderGuess(madeUp(length), true, List.of(), data, data);
            }
            header = data++;
        }
        int end = afterMarkers(first, data);
        int chosen = header;
        List<Row> descriptions = IntStream.range(top, end)
                .filter(index -> index != chosen)
                .mapToObj(first::get)
                .toList();
        return new HeaderGuess(
                aligned(first.get(header), first.subList(end, first.size()), length, rows),
                false,
                descriptions,
                end,
                top);
    }

    private static HeaderGuess given(List<Row> first, int line, int length, Rows rows) {
        if (line == 0) {
            int data = (int) first.stream().takeWhile(Row::isComment).count();
            return new HeaderGuess(madeUp(length), false, List.of(), data, data);
        }
        int header = IntStream.range(0, first.size())
                .filter(index -> first.get(index).line() == line)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "--header-line: line " + line + " of " + rows.name() + " is blank, or not near its top."));
        int end = afterMarkers(first, header + 1);
        return new HeaderGuess(
                aligned(first.get(header), first.subList(end, first.size()), length, rows),
                false,
                first.subList(header + 1, end),
                end,
                header);
    }

    private static Row madeUp(int length) {
        return new Row(
                0,
                IntStream.range(0, length)
                        .mapToObj(column -> column == 0 ? "" : "sample" + column)
                        .toList());
    }

    private static String excerpt(Row row) {
        String text = String.join(" ", row.cells(0, Math.min(row.width(), 8))).replaceAll("\\p{Cntrl}", " ");
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }

    /** Everything down to EWEIGHT describes samples, whatever it is called. */
    private static int afterMarkers(List<Row> first, int from) {
        int end = IntStream.range(from, first.size())
                .filter(index -> first.get(index).cell(0).equals("EWEIGHT"))
                .findFirst()
                .orElse(from);
        while (end < first.size() && MARKER_ROW.matcher(first.get(end).cell(0)).matches()) {
            end++;
        }
        return end;
    }

    /** The columns that hold a number in a fair share of the rows. */
    private static Set<Integer> numericColumns(List<Row> first) {
        // The first column that is in use names the rows.
        int names = first.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isBlank).count())
                .min()
                .orElse(0);
        var counts = new HashMap<Integer, Integer>();
        for (Row row : first) {
            for (int column = names + 1; column < row.cells().size() && !row.isComment(); column++) {
                if (NumberCells.isNumber(row.cell(column))) {
                    counts.merge(column, 1, Integer::sum);
                }
            }
        }
        int most = counts.values().stream().mapToInt(Integer::intValue).max().orElse(0);
        counts.values().removeIf(count -> 4 * count < most);
        return counts.keySet();
    }

    /** The commonest number of cells in the rows that hold numbers; of equally common ones, the largest. */
    private static int usualLength(List<Row> first) {
        return first.stream()
                .filter(row -> IntStream.range(1, row.cells().size())
                        .anyMatch(column -> NumberCells.isNumber(row.cell(column))))
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(first.get(first.size() - 1).cells().size());
    }

    private static boolean holdsValues(Row row, Set<Integer> numeric, NumberCells numbers) {
        long read = numeric.stream()
                .map(row::cell)
                .filter(cell -> !cell.isEmpty() && (NumberCells.isNumber(cell) || numbers.isMissing(cell)))
                .count();
        long text =
                numeric.stream().map(row::cell).filter(cell -> !cell.isEmpty()).count() - read;
        boolean sparseTitle = row.cell(0).endsWith(":") || row.isComment();
        return read > 0
                && read >= text
                && !(sparseTitle && read < numeric.size())
                && !(text > 0
                        && isIdHeading(row.cell(Math.min(
                                Collections.min(numeric) - 1, row.cell(0).isEmpty() ? 1 : 0))));
    }

    /** Whether the row reaches over the columns of numbers, as a title does not. */
    private static boolean spans(Row row, Set<Integer> numeric, int length) {
        long filled =
                numeric.stream().filter(column -> !row.cell(column).isEmpty()).count();
        int words = String.join(" ", row.cells()).strip().split("\\s+", -1).length;
        boolean mixedSpacing =
                row.filled() > 1 && row.cells().size() < length - 1 && (words == length || words == length - 1);
        boolean oneShort = row.cells().size() == length - 1
                && row.filled() == row.width()
                && row.width() >= numeric.size()
                && !row.isComment();
        return oneShort
                || (mixedSpacing && !row.isComment())
                || (row.isComment()
                        ? filled == numeric.size() && row.cells().size() == length
                        : 2 * filled > numeric.size());
    }

    private static boolean hasDistinctCells(Row row, Set<Integer> numeric) {
        return !row.isComment()
                && numeric.stream()
                                .map(row::cell)
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count()
                        == numeric.size();
    }

    /** Whether a first row of numbers names the samples, as times do, and is not a gene. */
    private static boolean isNumericHeader(List<Row> rows, Set<Integer> numeric, int length) {
        Row row = rows.get(0);
        if (isIdHeading(row.cell(0)) || row.cells().size() == length - 1 || row.isComment()) {
            return true;
        }
        double[] values = numeric.stream()
                .sorted()
                .mapToDouble(column -> Decimals.parse(row.cell(column)))
                .toArray();
        boolean rising = values.length > 3
                && IntStream.range(1, values.length).allMatch(index -> values[index] >= values[index - 1])
                && values[values.length - 1] > values[0];
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value))
                && (rising
                        || rows.stream()
                                .skip(1)
                                .allMatch(below -> numeric.stream()
                                        .map(below::cell)
                                        .anyMatch(cell -> cell.contains(".") || cell.contains(","))));
    }

    /** The header with one cell for each column of the rows below. */
    private static Row aligned(Row header, List<Row> data, int length, Rows rows) {
        Row cut = header;
        if (header.cells().size() < length - 1 && !rows.isWorkbook()) {
            List<String> words =
                    List.of(String.join(" ", header.cells()).strip().split("\\s+", -1));
            cut = words.size() == length || words.size() == length - 1 ? new Row(header.line(), words) : header;
        }
        int width = data.stream().mapToInt(Row::width).max().orElse(0);
        boolean oneShort = cut.width() == width - 1 && !cut.cell(0).isEmpty();
        if (!oneShort) {
            return cut;
        }
        // "gene s1 s2" over three values has lost a sample's name, and must not be shifted.
        return isIdHeading(cut.cell(0))
                        && data.stream()
                                        .filter(row -> NumberCells.isNumber(row.cell(1)))
                                        .count()
                                > data.size() / 2
                        && !NumberCells.isNumber(data.get(0).cell(0))
                ? cut
                : cut.shifted();
    }
}
