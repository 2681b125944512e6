package org.genemix.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers to text and back, with a decimal point in every locale. */
public final class Decimals {
    /** How a missing number is written. */
    public static final String MISSING = "NA";

    /** Every power of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

    private static final int EXACT_DIGITS = 15;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private Decimals() {}

    /** The finite number that the text spells in plain or scientific notation; NaN if it spells none. */
    public static double parse(String text) {
        // Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.
        int length = text.length();
        int first = length > 0 && text.charAt(0) == '-' ? 1 : 0;
        int point = -1;
        int digits = 0;
        long mantissa = 0;
        for (int at = first; at < length; at++) {
            char symbol = text.charAt(at);
            if (symbol >= '0' && symbol <= '9' && digits < EXACT_DIGITS) {
                mantissa = mantissa * 10 + (symbol - '0');
                digits++;
            } else if (symbol == '.' && point < 0) {
                point = at;
            } else {
                return parseInFull(text);
            }
        }
        if (digits == 0) {
            return Double.NaN;
        }
        double magnitude = point < 0 ? mantissa : mantissa / POWERS[length - 1 - point];
        return first == 1 ? -magnitude : magnitude;
    }

    private static double parseInFull(String text) {
        // Java alone would also take "1d", "0x1p3" and "Infinity".
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Text that {@link #parse} reads back as the very same number. */
    public static String exact(double value) {
        String text = rounded(value, EXACT_DIGITS);
        return !Double.isFinite(value) || parse(text) == value
                ? text
                : Double.toString(value).replace('E', 'e');
    }

    /** Four significant digits, for messages. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** This many significant digits, at most 15, with no trailing zeros. Digits before the point are all kept. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : value > 0 ? "Inf" : "-Inf";
        }
        double magnitude = Math.abs(value);
        if (magnitude == 0) {
            return "0";
        }
        if (magnitude < 1e-4 || magnitude >= POWERS[EXACT_DIGITS]) {
            BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
            int exponent = decimal.precision() - decimal.scale() - 1;
            return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        }
        int places = Math.max(0, digits - 1 - (int) Math.floor(Math.log10(magnitude)));
        long scaled = Math.round(value * POWERS[places]);
        while (places > 0 && scaled % 10 == 0) {
            scaled /= 10;
            places--;
        }
        return plain(scaled, places);
    }

    /** scaled / 10^places, written from its last digit. Large results hold millions of these. */
    private static String plain(long scaled, int places) {
        char[] symbols = new char[POWERS.length + 2];
        int at = symbols.length;
        long rest = Math.abs(scaled);
        for (int digit = 0; rest > 0 || digit <= places; digit++) {
            if (digit == places && digit > 0) {
                symbols[--at] = '.';
            }
            symbols[--at] = (char) ('0' + rest % 10);
            rest /= 10;
        }
        if (scaled < 0) {
            symbols[--at] = '-';
        }
        return new String(symbols, at, symbols.length - at);
    }

    /** A share as "12.3%". */
    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
