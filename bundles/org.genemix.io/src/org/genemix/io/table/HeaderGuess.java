package org.genemix.io.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Options;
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
    /** The rows that PCL, CDT and Mfuzz files put between the header and the genes. */
    private static final Pattern MARKER_ROW = Pattern.compile("(?i)AID|EWEIGHT|EORDER|TIME");

    static HeaderGuess of(TopRows top, Rows rows, Options options) {
        Optional<Integer> line = options.find(ReadOptions.HEADER_LINE);
        if (line.isPresent()) {
            return given(top, line.get(), rows);
        }
        if (top.numeric.isEmpty()) {
            throw new InputException(
                    rows.name() + " has no column of numbers, read as " + rows.format() + ". It begins '"
                            + excerpt(top.rows.get(0))
                            + "'. A matrix has a row for each gene and a column for each sample, after a first column of names. If its cells are separated otherwise, add --delimiter.");
        }
        int data =
                (int) top.rows.stream().takeWhile(row -> !top.holdsValues(row)).count();
        int first = firstOfHeader(top, data, rows);
        if (first == data) {
            return withoutText(top, data, rows);
        }
        // Of several rows of text, the header is the first whose cells all differ; the others hold groups.
        return around(
                top,
                first,
                IntStream.range(first, data)
                        .filter(index -> top.hasDistinctNames(top.rows.get(index)))
                        .findFirst()
                        .orElse(data - 1),
                data,
                rows);
    }

    /** The rows of the header reach over the values, and have no blank line between them. */
    private static int firstOfHeader(TopRows top, int data, Rows rows) {
        // Where spaces separate cells, a title looks like a header, so only the nearest row can be one.
        int highest = rows.delimiter().equals(Optional.of(Delimiter.SPACE)) ? Math.max(0, data - 1) : 0;
        int first = data;
        while (first > highest && top.spans(top.rows.get(first - 1)) && (first == data || followsAtOnce(top, first))) {
            first--;
        }
        return first;
    }

    private static boolean followsAtOnce(TopRows top, int index) {
        return index > 0
                && top.rows.get(index - 1).line() + 1 == top.rows.get(index).line();
    }

    /** No row of text spans the values: the header is of numbers, or too short, or absent. */
    private static HeaderGuess withoutText(TopRows top, int data, Rows rows) {
        if (data < top.rows.size() - 1 && top.isNumericHeader(data)) {
            return around(top, data, data, data + 1, rows);
        }
        if (data > 0
                && top.rows.get(data - 1).filled() > 1
                && !top.rows.get(data - 1).isComment()) {
            throw rows.fault(
                    top.rows.get(data - 1),
                    "this header has " + top.rows.get(data - 1).filled() + " names, but the rows below have "
                            + top.length + " cells. Give each column a name.");
        }
        return new HeaderGuess(madeUp(top.length), true, List.of(), data, data);
    }

    private static HeaderGuess given(TopRows top, int line, Rows rows) {
        if (line == 0) {
            int data = (int) top.rows.stream().takeWhile(Row::isComment).count();
            return new HeaderGuess(madeUp(top.length), false, List.of(), data, data);
        }
        int header = IntStream.range(0, top.rows.size())
                .filter(index -> top.rows.get(index).line() == line)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "--header-line: line " + line + " of " + rows.name() + " is blank, or not near its top."));
        return around(top, header, header, header + 1, rows);
    }

    /** With the header at its place among the rows from first up to end, and with those beyond them that describe samples too. */
    private static HeaderGuess around(TopRows top, int first, int header, int end, Rows rows) {
        int data = afterDescriptions(top, top.rows.get(header), end);
        int from = first == header && isSparseUpperRow(top, header) ? first - 1 : first;
        return new HeaderGuess(
                aligned(top, top.rows.get(header), top.rows.subList(data, top.rows.size()), rows),
                false,
                IntStream.range(from, data)
                        .filter(index -> index != header)
                        .mapToObj(top.rows::get)
                        .toList(),
                data,
                from);
    }

    /** Merged cells, saved as text, leave a name above the first of its columns alone. */
    private static boolean isSparseUpperRow(TopRows top, int header) {
        return followsAtOnce(top, header)
                && !top.hasDistinctNames(top.rows.get(header))
                && !top.rows.get(header - 1).isComment()
                && top.numeric.stream()
                                .filter(column ->
                                        !top.rows.get(header - 1).cell(column).isEmpty())
                                .count()
                        > 1;
    }

    /** Everything down to EWEIGHT describes samples, whatever it is called. */
    private static int afterDescriptions(TopRows top, Row header, int from) {
        int end = IntStream.range(from, top.rows.size())
                .filter(index -> top.rows.get(index).cell(0).equals("EWEIGHT"))
                .findFirst()
                .orElse(from);
        while (end < top.rows.size()
                && (MARKER_ROW.matcher(top.rows.get(end).cell(0)).matches()
                        || top.describesSamples(top.rows.get(end), header))) {
            end++;
        }
        return end;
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

    /** The header with one cell for each column of the rows below. */
    private static Row aligned(TopRows top, Row header, List<Row> data, Rows rows) {
        Row cut = rows.isWorkbook() ? header : top.splitAtSpaces(header).orElse(header);
        boolean oneShort =
                cut.width() == data.stream().mapToInt(Row::width).max().orElse(0) - 1
                        && !cut.cell(0).isEmpty();
        return oneShort && !hasLostName(cut, data) ? cut.shifted() : cut;
    }

    /** "gene s1 s2" over three values has lost a sample's name, and must not be shifted as R's header is. */
    private static boolean hasLostName(Row header, List<Row> data) {
        return Headings.namesRows(header.cell(0))
                && !NumberCells.isNumber(data.get(0).cell(0))
                && data.stream()
                                .filter(row -> NumberCells.isNumber(row.cell(1)))
                                .count()
                        > data.size() / 2;
    }
}
