package org.genemix.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a family suits a data set: the options to fit it with, or the reason why not. */
public final class Suitability {
    private final List<String> arguments;
    private final @Nullable String obstacle;

    private Suitability(List<String> arguments, @Nullable String obstacle) {
        this.arguments = arguments;
        this.obstacle = obstacle;
    }

    /** Suitable, given these words on the command line, such as {@code "--trait", "age"}. */
    public static Suitability suitable(String... arguments) {
        return new Suitability(List.of(arguments), null);
    }

    /** Not suitable, for a reason such as "it needs a numeric trait in the sample sheet". */
    public static Suitability unsuitable(String reason) {
        return new Suitability(List.of(), reason);
    }

    public List<String> arguments() {
        return arguments;
    }

    public Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }
}
