package org.genemix.io.text;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One row of a table.
 *
 * @param line where it starts in the file, from 1
 */
public record Row(long line, List<String> cells) {
    /** The cell without the space around it; empty past the row's end. */
    public String cell(int column) {
        return column < cells.size() ? trim(cells.get(column)) : "";
    }

    /** The cell's number if it is no more than digits with a sign and, where allowed, a point, which is quick to tell; otherwise NaN. */
    public double plainNumber(int column, boolean withPoint) {
        return cells instanceof PackedCells packed && column < packed.size()
                ? packed.plainNumber(column, withPoint)
                : Double.NaN;
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The number of cells that are not empty. */
    public int filled() {
        return (int) IntStream.range(0, cells.size())
                .filter(column -> !cell(column).isEmpty())
                .count();
    }

    public boolean isComment() {
        return cell(0).startsWith("#");
    }

    /** The cells from {@code from} up to {@code to}. */
    public List<String> cells(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::cell).toList();
    }

    /** The same row with an empty cell in front, as R leaves out the heading of its row names. */
    public Row shifted() {
        return new Row(line, Stream.concat(Stream.of(""), cells.stream()).toList());
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char symbol) {
        return symbol <= ' '
                || (symbol >= 0xa0 && (Character.isSpaceChar(symbol) || symbol == 0xfeff || symbol == 0x200b));
    }
}
