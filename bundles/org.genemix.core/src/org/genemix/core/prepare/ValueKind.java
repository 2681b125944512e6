package org.genemix.core.prepare;

import java.util.Arrays;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Options;

/** What a file's values are taken for. */
public enum ValueKind {
    COUNTS(ValueScale.COUNTS, "raw counts"),
    ESTIMATED_COUNTS(ValueScale.COUNTS, "estimated counts"),
    INTENSITIES(ValueScale.INTENSITIES, "unlogged intensities"),
    LOGS(ValueScale.LOGGED, "logged or standardised values");

    /** A read that fits one gene alone is counted whole, so many estimated counts are whole numbers. */
    private static final double WHOLE_SHARE = 0.3;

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
            case "intensities" -> INTENSITIES;
            case "logs" -> LOGS;
            default ->
                switch (guess) {
                    case COUNTS -> COUNTS;
                    case LOGGED -> LOGS;
                    case INTENSITIES -> comeFromReads(matrix) ? ESTIMATED_COUNTS : INTENSITIES;
                };
        };
    }

    private static boolean comeFromReads(ExpressionMatrix matrix) {
        double[] values = Vectors.sorted(Statistics.spread(matrix));
        long whole =
                Arrays.stream(values).filter(value -> value == Math.rint(value)).count();
        long small = Arrays.stream(values)
                .filter(value -> value > 0 && value < SMALL)
                .count();
        return small > SMALL_SHARE * values.length
                && (values[0] == 0 || whole >= WHOLE_SHARE * values.length)
                && matrix.observedValues().allMatch(value -> value >= 0);
    }

    public ValueScale scale() {
        return scale;
    }

    public String words() {
        return words;
    }
}
