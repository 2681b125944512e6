package org.genemix.api.output;

import java.util.List;
import org.genemix.internal.text.Names;

/**
 * One or more panels, laid out in a grid, and stored as {@code figures/NAME.svg}.
 *
 * @param name lower-case letters, digits and hyphens
 * @param caption a few sentences on how to read it
 */
public record Figure(String name, String title, String caption, List<Panel> panels) {
    public Figure {
        Names.requireFileName(name);
        if (panels.isEmpty()) {
            throw new IllegalArgumentException("figure " + name + " has no panel");
        }
        panels = List.copyOf(panels);
    }
}
