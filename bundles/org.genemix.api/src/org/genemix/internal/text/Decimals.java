package org.genemix.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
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
        double value = parsePlain(text.toCharArray(), 0, text.length(), true);
        return Double.isNaN(value) ? parseInFull(text) : value;
    }

    /** The number that up to 15 digits spell, with any minus sign and, where allowed, a point; NaN for all other text. */
    public static double parsePlain(char[] symbols, int from, int to, boolean withPoint) {
        // So many digits and their power of ten are exact doubles, so one division rounds correctly.
        int first = from < to && symbols[from] == '-' ? from + 1 : from;
        int point = -1;
        long mantissa = 0;
        for (int at = first; at < to; at++) {
            char digit = (char) (symbols[at] - '0');
            if (digit <= 9) {
                mantissa = mantissa * 10 + digit;
            } else if (withPoint && symbols[at] == '.' && point < 0) {
                point = at;
            } else {
                return Double.NaN;
            }
        }
        int digits = to - first - (point < 0 ? 0 : 1);
        if (digits == 0 || digits > EXACT_DIGITS) {
            return Double.NaN;
        }
        double magnitude = point < 0 ? mantissa : mantissa / POWERS[to - 1 - point];
        return first > from ? -magnitude : magnitude;
    }

    private static double parseInFull(String text) {
        // Java alone would also take "1d", "0x1p3" and "Infinity".
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Text that {@link #parse} reads back as the very same number. */
    public static String exact(double value) {
        if (value == (int) value) {
            return Integer.toString((int) value);
        }
        // Most measured values have a few places, and need no reading back.
        double millionths = Math.rint(value * 1e6);
        if (millionths / 1e6 == value && Math.abs(millionths) >= 100 && Math.abs(millionths) < POWERS[EXACT_DIGITS]) {
            return plain((long) millionths, 6);
        }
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
        if (!isPlain(magnitude)) {
            return scientific(value, digits);
        }
        int places = places(magnitude, digits);
        return plain(Math.round(value * POWERS[places]), places);
    }

    /** The number that {@link #rounded} spells. */
    public static double round(double value, int digits) {
        if (!isPlain(Math.abs(value))) {
            return Double.isFinite(value) ? Double.parseDouble(rounded(value, digits)) : value;
        }
        double power = POWERS[places(Math.abs(value), digits)];
        return Math.round(value * power) / power;
    }

    private static boolean isPlain(double magnitude) {
        return magnitude >= 1e-4 && magnitude < POWERS[EXACT_DIGITS];
    }

    private static int places(double magnitude, int digits) {
        return Math.max(0, digits - 1 - (int) Math.floor(Math.log10(magnitude)));
    }

    private static String scientific(double value, int digits) {
        int exponent = (int) Math.floor(Math.log10(Math.abs(value)));
        double scaled = Math.abs(value) * Math.pow(10, digits - 1 - exponent);
        // That product is right to a few parts in 1e16, which decides the rounding unless it is all but a tie.
        if (scaled > POWERS[digits - 1]
                && scaled < POWERS[digits] - 1
                && Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-14 * scaled) {
            return plain(Math.round(Math.copySign(scaled, value)), digits - 1) + "e" + exponent;
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exact = decimal.precision() - decimal.scale() - 1;
        return decimal.movePointLeft(exact).stripTrailingZeros().toPlainString() + "e" + exact;
    }

    /** scaled / 10^places with no trailing zeros, written from its last digit. Large results hold millions of these. */
    private static String plain(long scaled, int places) {
        byte[] symbols = new byte[POWERS.length + 2];
        int at = symbols.length;
        long rest = Math.abs(scaled);
        for (int digit = 0; rest > 0 || digit <= places; digit++) {
            if (digit == places && at < symbols.length) {
                symbols[--at] = '.';
            }
            if (digit >= places || at < symbols.length || rest % 10 != 0) {
                symbols[--at] = (byte) ('0' + rest % 10);
            }
            rest /= 10;
        }
        if (scaled < 0) {
            symbols[--at] = '-';
        }
        return new String(symbols, at, symbols.length - at, StandardCharsets.ISO_8859_1);
    }

    /** A share as "12.3%". */
    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
