package org.genemix.experiment;

import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;

/** The options that describe an experiment beyond its groups and times. All are off unless they are given. */
public final class DesignOptions {
    public static final String NONE = "none";
    public static final String NATURAL = "natural";
    public static final String SHEET = "sheet";
    public static final String SPLINE = "spline";
    public static final String QUIET_GENES = "quiet-genes";

    private static final int MOST_CURVE_SIZE = 50;

    public static final Option<String> SUBJECT = Option.column(
            "subject",
            "The sheet's column that says whose each sample is, such as the patient, the animal or the pair.");
    public static final Option<String> COVARIATE = Option.column(
                    "covariate", "Allow for these columns of numbers or words, such as RNA quality or sex.")
            .withLabel("A[,B]");
    public static final Option<String> REFERENCE = Option.text(
                    "reference", "The level or group that changes are measured from, such as vehicle, or COLUMN=LEVEL.")
            .withLabel("LEVEL");
    public static final Option<List<String>> ORDER = Option.parsed(
                    "order",
                    DesignOptions::orders,
                    "The order of a column's levels; repeat it for several. 'natural' puts controls first and sorts numbers, and 'sheet' keeps the sheet's order.")
            .withLabel("COLUMN=A,B,...");
    public static final Option<String> KEEP_BLANKS = Option.column(
                    "keep-blanks",
                    "In these columns a blank is the level 'none', as a control's dose is. Otherwise its sample is left out.")
            .withLabel("A[,B]");
    public static final Option<String> CURVE = Option.parsed(
                    "curve",
                    DesignOptions::curve,
                    "Fit profiles as smooth curves of the --time, which needs no replicates: 'auto' from 12 distinct times on, 'spline' always, 'none' never, or with this many parameters.")
            .withLabel("auto|none|spline|N");
    public static final Option<Double> CYCLE = Option.between(
                    "cycle",
                    0,
                    Double.POSITIVE_INFINITY,
                    "Fit profiles as a rhythm of this period, in the unit of the --time, and give each cluster's peak time and amplitude.")
            .withLabel("PERIOD");
    public static final Option<String> SHARED_START = Option.text(
                    "shared-start",
                    "All levels of these factors are the same at the first time, as before a treatment; or 'none'.")
            .withLabel("A[,B]");
    public static final Option<Boolean> RESPONSE = Option.flag(
            "response",
            "Cluster each other arm's difference from the reference, so that what time does to all arms makes no cluster.");
    public static final Option<String> NOISE = Option.choice(
            "noise",
            List.of("replicates", QUIET_GENES),
            "What shows the noise. With no replicates, 'quiet-genes' takes it from the genes that vary least, on the assumption that most genes do not change.");

    /** It only steers the reading of a sheet, so a fit neither takes nor records it. */
    public static final Option<String> IGNORE_COLUMN = Option.column(
                    "ignore-column", "Give these columns of the sheet no role in the design.")
            .withLabel("A[,B]");

    private DesignOptions() {}

    public static List<Option<?>> all() {
        return List.of(SUBJECT, COVARIATE, REFERENCE, ORDER, KEEP_BLANKS, CURVE, CYCLE, SHARED_START, RESPONSE, NOISE);
    }

    private static List<String> orders(String text) {
        List<String> orders = Stream.of(text.split(DataOptions.REPEAT_SEPARATOR, -1))
                .map(String::strip)
                .toList();
        for (String order : orders) {
            if (!order.matches(NATURAL + "|" + SHEET + "|.+=.+")) {
                throw new InputException(
                        "expected 'natural', 'sheet', or a column and its levels, as in stage=early,mid,late, not '"
                                + order + "'.");
            }
        }
        return orders;
    }

    private static String curve(String text) {
        if (List.of(DataOptions.AUTO, NONE, SPLINE).contains(text)
                || (text.matches("\\d\\d?")
                        && Integer.parseInt(text) >= 2
                        && Integer.parseInt(text) <= MOST_CURVE_SIZE)) {
            return text;
        }
        throw new InputException("expected auto, none, spline, or a whole number from 2 to " + MOST_CURVE_SIZE
                + ", not '" + text + "'.");
    }
}
