package org.genemix.core.registry;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/** A fault in a family, criterion or initializer. The message names it and its bundle. */
public final class PluginFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PluginFault(String message) {
        super(message);
    }

    PluginFault(String message, Throwable cause) {
        super(message, cause);
    }

    /** The calls that led to it, for its author. */
    public String where() {
        return Arrays.stream(Objects.requireNonNullElse(getCause(), this).getStackTrace())
                .limit(8)
                .map(call -> "  in " + call)
                .collect(Collectors.joining("\n"));
    }
}
