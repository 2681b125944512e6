package org.genemix.io.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;
import org.genemix.internal.text.Decimals;

/** A row's cells in one array of characters. Most are numbers, and never become strings. */
final class PackedCells extends AbstractList<String> implements RandomAccess {
    private final char[] symbols;
    private final int[] ends;

    private PackedCells(char[] symbols, int[] ends) {
        this.symbols = symbols;
        this.ends = ends;
    }

    private int start(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    @Override
    public String get(int column) {
        return new String(symbols, start(column), ends[column] - start(column));
    }

    @Override
    public int size() {
        return ends.length;
    }

    int characters() {
        return symbols.length + ends.length;
    }

    double plainNumber(int column, boolean withPoint) {
        return Decimals.parsePlain(symbols, start(column), ends[column], withPoint);
    }

    /** Packs each record that the parser finds. */
    static final class Packer extends AbstractBaseCsvCallbackHandler<Row> {
        /** A quote that is never closed would otherwise gather the whole file. */
        private static final int MOST_CHARACTERS = 32 << 20;

        private char[] symbols = new char[1024];
        private int[] ends = new int[64];
        private int length;

        @Override
        protected void handleBegin(long line) {
            length = 0;
        }

        @Override
        protected void handleField(int column, char[] source, int offset, int count, boolean quoted) {
            if (column >= ends.length || length + count > symbols.length) {
                grow(column, length + count);
            }
            for (int at = 0; at < count; at++) {
                symbols[length + at] = source[offset + at];
            }
            length += count;
            ends[column] = length;
        }

        private void grow(int column, int needed) {
            if (column > Limits.GENES || needed > MOST_CHARACTERS) {
                throw new CsvParseException("the row is too long");
            }
            ends = column < ends.length ? ends : Arrays.copyOf(ends, Math.min(2 * column, Limits.GENES + 1));
            symbols =
                    needed <= symbols.length ? symbols : Arrays.copyOf(symbols, Math.min(2 * needed, MOST_CHARACTERS));
        }

        @Override
        protected Row buildRecord() {
            return new Row(
                    getStartingLineNumber(),
                    new PackedCells(Arrays.copyOf(symbols, length), Arrays.copyOf(ends, getFieldCount())));
        }
    }
}
