package org.genemix.figures;

import java.awt.AWTError;
import java.util.Optional;

/** A bare server may have no fonts. */
public final class Fonts {
    private Fonts() {}

    /** Why figures cannot be drawn on this system, if they cannot. */
    public static Optional<String> obstacle() {
        try {
            Text.width("x", Palette.TICKS);
            return Optional.empty();
        } catch (RuntimeException | LinkageError | InternalError | AWTError fault) {
            return Optional.of(
                    "Figures and the report were left out, since Java finds no fonts on this system. On Debian or Ubuntu: apt-get install fontconfig fonts-dejavu-core libharfbuzz0b.");
        }
    }
}
