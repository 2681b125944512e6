package org.genemix.api.output;

import java.util.List;

/**
 * An axis. Its range follows from the layers drawn on it.
 *
 * @param categories for {@link Scale#CATEGORY}, the names at 0, 1, 2 and so on
 */
public record Axis(String label, Scale scale, List<String> categories) {
    /** How positions are spaced and marked. */
    public enum Scale {
        LINEAR,
        /** Linear, with ticks at whole numbers only. */
        INTEGER,
        LOG,
        CATEGORY
    }

    public Axis {
        categories = List.copyOf(categories);
    }

    public static Axis linear(String label) {
        return new Axis(label, Scale.LINEAR, List.of());
    }

    public static Axis integer(String label) {
        return new Axis(label, Scale.INTEGER, List.of());
    }

    public static Axis log(String label) {
        return new Axis(label, Scale.LOG, List.of());
    }

    public static Axis categories(String label, List<String> names) {
        return new Axis(label, Scale.CATEGORY, names);
    }
}
