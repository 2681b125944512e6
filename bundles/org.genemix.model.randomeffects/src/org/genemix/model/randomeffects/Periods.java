package org.genemix.model.randomeffects;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genemix.api.InputException;

/** One period, or a range of them. */
record Periods(double shortest, double longest) {
    private static final Pattern FORM =
            Pattern.compile("(\\d{1,12}(?:\\.\\d{1,15})?)(?:\\.\\.(\\d{1,12}(?:\\.\\d{1,15})?))?");

    static Periods parse(String text) {
        Matcher match = FORM.matcher(text);
        if (match.matches()) {
            var periods = new Periods(
                    Double.parseDouble(match.group(1)),
                    Double.parseDouble(Objects.requireNonNullElse(match.group(2), match.group(1))));
            if (periods.shortest > 0 && periods.longest >= periods.shortest) {
                return periods;
            }
        }
        throw new InputException(
                "expected a positive number such as 24, or a rising range such as 20..28, in the unit of the sheet's times and without it, not '"
                        + text + "'.");
    }

    boolean isRange() {
        return longest > shortest;
    }
}
