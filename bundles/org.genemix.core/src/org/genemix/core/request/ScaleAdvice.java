package org.genemix.core.request;

import java.util.List;
import java.util.Optional;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.ValueKind;

/** Notices data on a scale that does not suit a model, and knows the options that would mend it. */
public final class ScaleAdvice {
    private ScaleAdvice() {}

    /** The data options that take values of this kind to a log scale. */
    public static List<String> towardsLogs(ExpressionMatrix matrix, ValueScale scale) {
        return switch (scale) {
            case LOGGED -> List.of();
            case COUNTS -> List.of("--min-count", "10", "--normalize", "size-factors", "--transform", "log2p1");
            case INTENSITIES -> {
                double least = matrix.observedValues().min().orElse(0);
                yield least > 0
                        ? List.of("--transform", "log2")
                        : least == 0
                                ? List.of("--transform", "log2p1")
                                : List.of("--floor", "1", "--transform", "log2");
            }
        };
    }

    /** A model of unlogged data refuses others itself, so this is only about models that expect logs. */
    static Optional<String> warning(ExpressionMatrix prepared, ValueScale expected, Options core) {
        ValueScale scale = ValueKind.of(prepared, Options.defaults()).scale();
        if (expected != ValueScale.LOGGED || scale == ValueScale.LOGGED) {
            return Optional.empty();
        }
        return Optional.of("The values look like "
                + ValueKind.of(prepared, Options.defaults()).words() + ", but this model expects a log scale. Consider "
                + (core.isGiven(DataOptions.TRANSFORM)
                        ? "another --transform"
                        : String.join(" ", towardsLogs(prepared, scale)))
                + ".");
    }
}
