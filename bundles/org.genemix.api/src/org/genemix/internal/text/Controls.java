package org.genemix.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words by which people name what the rest of an experiment is held against. */
public final class Controls {
    /** The likeliest reference first: of "control" and "sham" in one column, the control. */
    private static final List<Pattern> NAMES = Stream.of(
                    "controls?|ctrl?|ctl|con|cntrl",
                    "veh(icle)?|dmso|pbs|saline|etoh|mock|placebo|sham|scr(ambled?)?|empty.?vector|(si|sh|sg).?(ctrl|control|scr|nt|neg|luc|gfp)",
                    "wt|wild.?type|parental",
                    "(un|non.?|not.?)(tr|stim|inf|exp|ind)[a-z]*|no.?(treatment|drug)|none|naive|healthy|normal|baseline|pre|before")
            .map(words -> Pattern.compile(words, Pattern.CASE_INSENSITIVE))
            .toList();

    private Controls() {}

    public static boolean isControl(String level) {
        return rank(level) < NAMES.size();
    }

    /** Lower for a likelier reference, and highest for a level that is no control. */
    public static int rank(String level) {
        int rank = 0;
        while (rank < NAMES.size() && !NAMES.get(rank).matcher(level).matches()) {
            rank++;
        }
        return rank;
    }
}
