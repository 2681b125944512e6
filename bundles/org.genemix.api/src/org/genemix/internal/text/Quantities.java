package org.genemix.internal.text;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column of numbers that may carry a unit, such as {@code 0}, {@code 30 min}, {@code 2h} or the circadian {@code ZT4}. */
public final class Quantities {
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile(
            "(?:[ZC]T ?)?([+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?) ?(\\p{L}[\\p{L}/]*+\\.?|%|°C)?");

    private static final Pattern UNIT_FIRST = Pattern.compile(
            "(?i)(t|tp|time|zt|ct|[dhw]|day|hour|hr|week|wk|min|month)[ _.]?(\\d+(?:\\.\\d+)?) ?(\\p{L}*)");
    private static final Pattern CLOCK = Pattern.compile("(?i)(\\d{1,4})(?::|h ?)([0-5]\\d)(?: ?min|m|:([0-5]\\d))?");

    /** A concentration or a mass, with its SI prefix apart. */
    private static final Pattern DOSE = Pattern.compile("([pnuµμm]?)(M|g(?:/.*)?)");

    private static final Map<String, Integer> EXPONENTS = Map.of("p", -12, "n", -9, "u", -6, "µ", -6, "μ", -6, "m", -3);

    private enum TimeUnit {
        SECOND("s", 1, "s|secs?|seconds?"),
        MINUTE("min", 60, "m|mins?|minutes?"),
        // Hours post infection, days after treatment and the like.
        HOUR("h", 3600, "h|hrs?|hours?|h[pa][a-z]"),
        DAY("d", 86_400, "d|days?|d[pa][a-z]"),
        WEEK("wk", 604_800, "w|wks?|weeks?|w[pa][a-z]"),
        MONTH("months", 2_629_800, "mo|months?");

        private final String symbol;
        private final double seconds;
        private final Pattern spellings;

        TimeUnit(String symbol, double seconds, String spellings) {
            this.symbol = symbol;
            this.seconds = seconds;
            this.spellings = Pattern.compile("(?:" + spellings + ")\\.?", Pattern.CASE_INSENSITIVE);
        }

        static Optional<TimeUnit> of(String text) {
            return Arrays.stream(values())
                    .filter(unit -> unit.spellings.matcher(text).matches())
                    .findFirst();
        }
    }

    private final double[] values;
    private final String unit;
    private final OptionalInt firstFault;

    private Quantities(double[] values, String unit, OptionalInt firstFault) {
        this.values = values;
        this.unit = unit;
        this.firstFault = firstFault;
    }

    /** As {@link #of}, and also times as people write them: {@code T0}, {@code D3}, {@code day 7}, {@code 1:30} and {@code 1h30}; doses in several units; and a control among numbers, which is 0. */
    public static Quantities leniently(List<String> texts) {
        boolean numbered = texts.stream().anyMatch(text -> !text.isEmpty() && !Controls.isControl(text));
        return of(inOneUnitOfDose(texts.stream()
                .map(text -> numbered && Controls.isControl(text) ? "0" : numberFirst(text))
                .toList()));
    }

    /** 100nM and 1uM as 100nM and 1000nM. */
    private static List<String> inOneUnitOfDose(List<String> texts) {
        var doses = new HashMap<String, Map.Entry<String, MatchResult>>();
        for (String text : texts) {
            Matcher parts = NUMBER_AND_UNIT.matcher(text);
            Matcher unit = DOSE.matcher(parts.matches() ? Objects.requireNonNullElse(parts.group(2), "") : "");
            if (unit.matches()) {
                doses.put(text, Map.entry(parts.group(1), unit));
            }
        }
        ToIntFunction<MatchResult> exponent = unit -> EXPONENTS.getOrDefault(unit.group(1), 0);
        List<MatchResult> units = doses.values().stream()
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingInt(exponent).thenComparing(unit -> unit.group()))
                .toList();
        return units.stream().map(unit -> unit.group(2)).distinct().count() != 1
                ? texts
                : texts.stream()
                        .map(text -> Optional.ofNullable(doses.get(text))
                                .map(dose -> new BigDecimal(dose.getKey())
                                                .scaleByPowerOfTen(exponent.applyAsInt(dose.getValue())
                                                        - exponent.applyAsInt(units.get(0)))
                                        + units.get(0).group())
                                .orElse(text))
                        .toList();
    }

    private static String numberFirst(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            return Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0
                    + Integer.parseInt(Objects.requireNonNullElse(clock.group(3), "0")) / 3600.0 + " h";
        }
        Matcher prefixed = UNIT_FIRST.matcher(text);
        return !prefixed.matches()
                ? text
                : prefixed.group(2)
                        + (prefixed.group(3).isEmpty()
                                        && TimeUnit.of(prefixed.group(1)).isPresent()
                                ? prefixed.group(1)
                                : prefixed.group(3));
    }

    /** Reads the texts; an empty one is a missing value. */
    public static Quantities of(List<String> texts) {
        double[] values = new double[texts.size()];
        String[] units = new String[texts.size()];
        for (int row = 0; row < values.length; row++) {
            Matcher match = NUMBER_AND_UNIT.matcher(texts.get(row));
            boolean readable = match.matches();
            values[row] = readable ? Decimals.parse(match.group(1)) : Double.NaN;
            units[row] = readable ? Objects.requireNonNullElse(match.group(2), "") : "";
            if (Double.isNaN(values[row]) && !texts.get(row).isEmpty()) {
                return new Quantities(values, "", OptionalInt.of(row));
            }
        }
        List<String> used =
                Arrays.stream(units).filter(unit -> !unit.isEmpty()).distinct().toList();
        if (used.size() <= 1) {
            return new Quantities(values, String.join("", used), OptionalInt.empty());
        }
        return inOneUnitOfTime(values, units, used);
    }

    private static Quantities inOneUnitOfTime(double[] values, String[] units, List<String> used) {
        Optional<TimeUnit> smallest =
                used.stream().flatMap(unit -> TimeUnit.of(unit).stream()).min(Comparator.naturalOrder());
        // Beside days or weeks, "m" may well mean months.
        boolean longTimes = used.stream()
                .flatMap(unit -> TimeUnit.of(unit).stream())
                .anyMatch(unit -> unit.compareTo(TimeUnit.DAY) >= 0);
        for (int row = 0; row < values.length; row++) {
            if (longTimes && units[row].equalsIgnoreCase("m")) {
                return new Quantities(values, "", OptionalInt.of(row));
            }
            Optional<TimeUnit> own = TimeUnit.of(units[row]);
            if (own.isPresent()) {
                values[row] *= own.get().seconds / smallest.orElseThrow().seconds;
            } else if (Math.abs(values[row]) > 0 && (smallest.isPresent() || !units[row].equals(used.get(0)))) {
                return new Quantities(values, "", OptionalInt.of(row));
            }
        }
        return new Quantities(values, smallest.map(unit -> unit.symbol).orElse(used.get(0)), OptionalInt.empty());
    }

    public double[] values() {
        return values.clone();
    }

    /** The unit of the values; empty if they have none. */
    public String unit() {
        return unit;
    }

    /** Whether the unit is one of time. */
    public boolean isTime() {
        return TimeUnit.of(unit).isPresent() && !isDose();
    }

    /** Whether the unit is a concentration or a mass. */
    public boolean isDose() {
        return DOSE.matcher(unit).matches();
    }

    /** The first row that is no number, or whose unit cannot be converted. */
    public OptionalInt firstFault() {
        return firstFault;
    }
}
