package org.genemix.api.option;

import java.util.Arrays;
import java.util.List;
import org.genemix.api.InputException;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;

/** Reads the text of options. */
final class Values {
    private Values() {}

    static boolean flag(String text) {
        return choice(text, List.of("true", "false")).equals("true");
    }

    static int integer(String text, int least, int most) {
        double value = Decimals.parse(text);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw expected("a whole number from " + least + " to " + most, text);
        }
        return (int) value;
    }

    static double number(String text, double least, double most) {
        double value = Decimals.parse(text);
        if (!(value >= least && value <= most)) {
            throw expected("a number from " + Decimals.brief(least) + " to " + Decimals.brief(most), text);
        }
        return value;
    }

    static double between(String text, double lower, double upper) {
        double value = Decimals.parse(text);
        if (!(value > lower && value < upper)) {
            String below = Double.isFinite(upper) ? " and below " + Decimals.brief(upper) : "";
            throw expected("a number above " + Decimals.brief(lower) + below, text);
        }
        return value;
    }

    static String choice(String text, List<String> choices) {
        return choices.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InputException("'" + text + "' is not known. " + Names.hint(text, choices)));
    }

    static List<String> items(String text) {
        List<String> items =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        if (items.contains("")) {
            throw expected("values separated by commas", text);
        }
        return items;
    }

    private static InputException expected(String what, String text) {
        return new InputException("expected " + what + ", not '" + text + "'.");
    }
}
