package org.genemix.experiment;

import java.util.Arrays;
import java.util.Locale;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Options;

/** What a file's values are taken for. */
public enum ValueKind {
    COUNTS(ValueScale.COUNTS, "raw counts"),
    ESTIMATED_COUNTS(ValueScale.COUNTS, "estimated counts"),
    INTENSITIES(ValueScale.INTENSITIES, "unlogged intensities"),
    ABUNDANCES(ValueScale.INTENSITIES, "unlogged abundances, such as TPM or FPKM"),
    LOGS(ValueScale.LOGGED, "logged or standardised values");

    /** A read that fits one gene alone is counted whole, so many estimated counts are whole numbers. */
    private static final double WHOLE_SHARE = 0.1;
    /** The typical gene has more reads than this, and fewer transcripts per million. */
    private static final double TYPICAL_COUNT = 40;

    /** Among reads, zeros lie beside small numbers. Where a zero stands for a missing intensity, there is a gap. */
    private static final double SMALL = 10;

    private static final double SMALL_SHARE = 0.005;

    private final ValueScale scale;
    private final String words;

    ValueKind(ValueScale scale, String words) {
        this.scale = scale;
        this.words = words;
    }

    /** What {@code --values} says, or else what they look like. */
    public static ValueKind of(ExpressionMatrix matrix, Options options) {
        ValueScale guess = ValueScale.guess(matrix);
        return switch (options.find(DataOptions.VALUES).orElse("")) {
            case "counts" -> guess == ValueScale.COUNTS ? COUNTS : ESTIMATED_COUNTS;
            case "intensities" -> unlogged(matrix) == INTENSITIES ? INTENSITIES : ABUNDANCES;
            case "logs" -> LOGS;
            default ->
                switch (guess) {
                    case COUNTS -> COUNTS;
                    case LOGGED -> LOGS;
                    case INTENSITIES -> unlogged(matrix);
                };
        };
    }

    private static ValueKind unlogged(ExpressionMatrix matrix) {
        double[] values = Vectors.sorted(Statistics.spread(matrix));
        double[] positive = Arrays.stream(values).filter(value -> value > 0).toArray();
        boolean manyWhole = Arrays.stream(positive)
                        .filter(value -> value == Math.rint(value))
                        .count()
                >= WHOLE_SHARE * positive.length;
        boolean fromReads =
                Arrays.stream(positive).filter(value -> value < SMALL).count() > SMALL_SHARE * values.length
                        && values[0] == 0
                        && matrix.observedValues().allMatch(value -> value >= 0);
        // One decimal makes a tenth of any values whole.
        boolean coarse = Arrays.stream(positive).allMatch(value -> Math.abs(10 * value - Math.rint(10 * value)) < 1e-6);
        return !fromReads
                ? INTENSITIES
                : (manyWhole && !coarse) || Vectors.quantile(positive, 0.5) >= TYPICAL_COUNT
                        ? ESTIMATED_COUNTS
                        : ABUNDANCES;
    }

    /** As {@code --values} takes it. */
    public static String word(ValueScale scale) {
        return scale == ValueScale.LOGGED ? "logs" : scale.name().toLowerCase(Locale.ROOT);
    }

    public ValueScale scale() {
        return scale;
    }

    public String words() {
        return words;
    }
}
