package org.genemix.core.request;

import java.util.Optional;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.Words;

/** Notices data on a scale that does not suit a model, and knows the options that would mend it. */
public final class ScaleAdvice {
    private ScaleAdvice() {}

    /** The data options that take values of this kind to a log scale. */
    public static Options towardsLogs(Dataset data) {
        Options none = Options.defaults();
        return switch (data.scale()) {
            case LOGGED -> none;
            case COUNTS ->
                none.with(DataOptions.MIN_COUNT, "10")
                        .with(DataOptions.NORMALIZE, DataOptions.SIZE_FACTORS)
                        .with(DataOptions.TRANSFORM, DataOptions.LOG2P1);
            case INTENSITIES -> {
                double least = data.matrix().observedValues().min().orElse(0);
                yield (least < 0 ? none.with(DataOptions.FLOOR, "1") : none)
                        .with(DataOptions.TRANSFORM, least == 0 ? DataOptions.LOG2P1 : DataOptions.LOG2);
            }
        };
    }

    /** A model of unlogged data refuses others itself, so this is only about models that expect logs. */
    static Optional<String> warning(Dataset prepared, ValueScale expected, Options core) {
        if (expected != ValueScale.LOGGED || prepared.scale() == ValueScale.LOGGED) {
            return Optional.empty();
        }
        ValueKind kind = ValueKind.of(
                prepared.matrix(), Options.defaults().with(DataOptions.VALUES, ValueKind.word(prepared.scale())));
        return Optional.of("The values look like " + kind.words() + ", but this model expects a log scale. Consider "
                + (core.isGiven(DataOptions.TRANSFORM)
                        ? "another --transform"
                        : String.join(" ", Words.of(towardsLogs(prepared), DataOptions.steps(), Option::name)))
                + ".");
    }
}
