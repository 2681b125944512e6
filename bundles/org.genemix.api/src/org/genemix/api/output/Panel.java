package org.genemix.api.output;

import java.util.List;

/**
 * Layers drawn on one pair of axes, first to last. Within a figure, panels with equal axes share their range.
 *
 * @param title may be empty
 */
public record Panel(String title, Axis x, Axis y, List<Layer> layers) {
    public Panel {
        layers = List.copyOf(layers);
    }
}
