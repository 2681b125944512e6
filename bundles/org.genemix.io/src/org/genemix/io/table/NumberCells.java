package org.genemix.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table. It learns the decimal mark from the cells that it is shown first, and holds the rest
 * to it, so that "1,234" is never read in two ways in one file.
 */
public final class NumberCells {
    /** What {@link #read} gives for text that is neither a number nor a missing value. */
    static final double UNREADABLE = Double.POSITIVE_INFINITY;

    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "nan", "-nan", "null", "none", "nil", "missing", "<na>", "n.a.", "nd", "n.d.", ".", "-",
            "--", "–", "—", "?", "\\n", "#n/a", "#na", "#nv", "#value!", "#div/0!", "#num!", "#null!", "#wert!",
            "#zahl!");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+−]?(inf|infinity|∞)");
    private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern LARGE_AND_PLAIN = Pattern.compile("[-+]?\\d{4,}");
    private static final Pattern SPACED = Pattern.compile("[-+]?[1-9]\\d{0,2}([\\h'’]\\d{3}){1,5}([.,]\\d+)?");
    /** Decimals that are written to three places are never whole but for a few such as 0 and 1. */
    private static final int FEWEST_WHOLE = 3;

    private static final int LONGEST_NUMBER = 400;

    private enum Mark {
        POINT('.', ','),
        COMMA(',', '.');

        private final char decimal;
        private final char thousands;
        private final Pattern grouped;

        Mark(char decimal, char thousands) {
            this.decimal = decimal;
            this.thousands = thousands;
            grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}([" + thousands + "]\\d{3}){1,5}([" + decimal + "]\\d+)?");
        }

        double parse(String text) {
            boolean marked = text.indexOf(thousands) >= 0;
            if (marked && !grouped.matcher(text).matches()) {
                return Double.NaN;
            }
            return Decimals.parse((marked ? text.replace(String.valueOf(thousands), "") : text).replace(decimal, '.'));
        }
    }

    private final Set<String> ownMissing;
    private final double[] ownMissingNumbers;
    private final boolean commaIsUsual;
    private @Nullable Mark mark;
    private @Nullable String doubtful;
    private long infinities;
    /** Whether the cells that were shown first were whole numbers below 1000. */
    private boolean wereSmall;

    /** For a table in these rows, read with these options. */
    public NumberCells(Rows rows, Options options) {
        this(rows.delimiter().equals(Optional.of(Delimiter.SEMICOLON)), options);
    }

    NumberCells(boolean commaIsUsual, Options options) {
        ownMissing = Set.copyOf(options.find(ReadOptions.MISSING).orElse(List.of()));
        ownMissingNumbers = ownMissing.stream()
                .mapToDouble(Decimals::parse)
                .filter(Double::isFinite)
                .toArray();
        this.commaIsUsual = commaIsUsual;
        mark = options.find(ReadOptions.DECIMAL)
                .map(name -> Mark.valueOf(name.toUpperCase(Locale.ROOT)))
                .orElse(null);
    }

    /** Whether the text is a number under either decimal mark. */
    static boolean isNumber(String text) {
        if (!Double.isNaN(Decimals.parse(text)) && text.length() <= LONGEST_NUMBER) {
            return true;
        }
        String plain = plain(text);
        return !Double.isNaN(Mark.POINT.parse(plain)) || !Double.isNaN(Mark.COMMA.parse(plain));
    }

    /** Whether the text is a usual way to say that there is no number. */
    static boolean isUsuallyMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    boolean isMissing(String text) {
        return isUsuallyMissing(text)
                || ownMissing.contains(text)
                || INFINITE.matcher(text).matches();
    }

    /** Without typographic minus signs, and spaces or apostrophes between thousands. */
    private static String plain(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return "";
        }
        String signed = text.replace('−', '-').replace('–', '-');
        return Double.isNaN(Decimals.parse(signed)) && SPACED.matcher(signed).matches()
                ? signed.replaceAll("[\\h'’]", "")
                : signed;
    }

    /** Settles the decimal mark, if these cells show it. */
    void learn(List<String> cells) {
        int[] votes = new int[2];
        int unmarked = 0;
        var small = new HashSet<String>();
        boolean ungrouped = false;
        String either = null;
        for (String cell : cells) {
            String text = plain(cell);
            boolean point = !Double.isNaN(Mark.POINT.parse(text));
            boolean comma = !Double.isNaN(Mark.COMMA.parse(text));
            if (point != comma) {
                votes[point ? 0 : 1]++;
            } else if ((text.indexOf('.') >= 0 || text.indexOf(',') >= 0)
                    && EITHER_WAY.matcher(text).matches()) {
                either = text;
            } else if (point) {
                unmarked++;
                small.add(text);
                ungrouped = ungrouped || LARGE_AND_PLAIN.matcher(text).matches();
            }
        }
        if (mark == null && votes[0] + votes[1] > 0) {
            mark = votes[0] >= votes[1] ? Mark.POINT : Mark.COMMA;
        } else if (mark == null && either != null) {
            settle(either, unmarked > 0 && !ungrouped, !ungrouped && small.size() > FEWEST_WHOLE);
        } else if (mark == null) {
            wereSmall = !ungrouped && small.size() > FEWEST_WHOLE;
        }
    }

    /** Decides from a cell such as 1,234. Beside whole numbers that are all below 1000, its mark sets off thousands. A point does so only beside several, or in a file with semicolons. */
    private void settle(String either, boolean amongSmallWholeNumbers, boolean amongSeveral) {
        boolean hasComma = either.indexOf(',') >= 0;
        if (hasComma) {
            mark = amongSmallWholeNumbers ? Mark.POINT : Mark.COMMA;
        } else {
            mark = amongSmallWholeNumbers && (commaIsUsual || amongSeveral) ? Mark.COMMA : Mark.POINT;
        }
        boolean usual = mark == (commaIsUsual ? Mark.COMMA : Mark.POINT) && !amongSmallWholeNumbers;
        doubtful = usual || (!hasComma && !commaIsUsual && !amongSeveral && !wereSmall) ? null : either;
    }

    /** The number in a cell; NaN if it is missing, and {@link #UNREADABLE} if it is neither. */
    double read(String text) {
        double value =
                mark == Mark.POINT || (mark == null && text.indexOf('.') < 0) ? Decimals.parse(text) : Double.NaN;
        if (Double.isNaN(value)) {
            value = readUnusual(text);
        }
        for (double missing : ownMissingNumbers) {
            if (value == missing) {
                return Double.NaN;
            }
        }
        return value;
    }

    double read(Row row, int column) {
        double value = mark == Mark.COMMA || ownMissingNumbers.length > 0
                ? Double.NaN
                : row.plainNumber(column, mark == Mark.POINT);
        return Double.isNaN(value) ? read(row.cell(column)) : value;
    }

    private double readUnusual(String text) {
        if (mark == Mark.COMMA && !Double.isNaN(Mark.COMMA.parse(text)) && !ownMissing.contains(text)) {
            return Mark.COMMA.parse(text);
        }
        if (isMissing(text)) {
            infinities += INFINITE.matcher(text).matches() ? 1 : 0;
            return Double.NaN;
        }
        // Only whole numbers have come so far.
        if (mark == null) {
            learn(List.of(text, "0"));
        }
        double value = (mark == null ? Mark.POINT : mark).parse(plain(text));
        return Double.isNaN(value) ? UNREADABLE : value;
    }

    /** Why {@link #read} could not read this text, and what to do. */
    String explain(String text) {
        if (text.indexOf('\n') >= 0) {
            return "a quote (\") opens here and is not closed on this line. Remove it.";
        }
        String shown = "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
        if (isNumber(text)) {
            return shown + " does not have the decimal " + (mark == Mark.COMMA ? "comma" : "point")
                    + " of the other cells. Use one mark throughout, or name it with --decimal.";
        }
        return shown + " is not a number. Correct it or, if it stands for a missing value, add --missing " + shown
                + ".";
    }

    /** Adds what was assumed about the numbers. */
    Reading annotate(Reading reading, String file) {
        Reading told = mark == Mark.COMMA ? reading.withNote("Numbers have a decimal comma.") : reading;
        if (doubtful != null && mark != null) {
            told = told.withWarning(file + ": '" + doubtful + "' can be read in two ways, and was taken as "
                    + Decimals.exact(mark.parse(doubtful)) + ". If that is wrong, add --decimal "
                    + (mark == Mark.COMMA ? "point." : "comma."));
        }
        if (infinities > 0) {
            told = told.withWarning(
                    file + " has " + Names.count(infinities, "infinite value")
                            + ", as the log of zero leaves; taken as missing. To keep zeros, start from the unlogged values, with --transform log2p1.");
        }
        return told;
    }
}
