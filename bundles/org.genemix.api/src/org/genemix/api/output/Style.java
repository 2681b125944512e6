package org.genemix.api.output;

/**
 * How a layer looks.
 *
 * @param color a cluster, counted from 0, one of {@link #series}, or {@link #NEUTRAL}; a number has the same colour in every figure
 * @param label the entry in the legend; empty for none
 */
public record Style(int color, Emphasis emphasis, String label) {
    /** Black or grey. */
    public static final int NEUTRAL = -1;

    /** How much a layer stands out. */
    public enum Emphasis {
        /** For the many: single genes behind their cluster. */
        FAINT,
        NORMAL,
        /** For references and thresholds. */
        DASHED,
        STRONG
    }

    /** Normal, with no entry in the legend. */
    public static Style of(int color) {
        return new Style(color, Emphasis.NORMAL, "");
    }

    /**
     * For one of several groups of samples, counted from 0, such as a strain or a treatment. These have colours that no cluster has.
     *
     * @since 1.2
     */
    public static Style series(int index) {
        return of(NEUTRAL - 1 - index);
    }

    public Style faint() {
        return new Style(color, Emphasis.FAINT, label);
    }

    public Style dashed() {
        return new Style(color, Emphasis.DASHED, label);
    }

    public Style strong() {
        return new Style(color, Emphasis.STRONG, label);
    }

    public Style labelled(String text) {
        return new Style(color, emphasis, text);
    }
}
