package org.genemix.mixture;

import java.util.Optional;
import java.util.function.Function;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SampleSheet;

/**
 * A parameter of which each cluster of a {@link CellMixture} has its own: one number, or one for each group or sample. It begins at 1.
 *
 * @since 1.2
 */
public final class Parameter {
    private final String name;
    private final Function<Dataset, Optional<Grouping>> levels;
    private final double least;

    private Parameter(String name, Function<Dataset, Optional<Grouping>> levels, double least) {
        this.name = name;
        this.levels = levels;
        this.least = least;
    }

    public static Parameter single(String name) {
        return new Parameter(name, data -> Optional.empty(), Double.NEGATIVE_INFINITY);
    }

    /** One for each group of replicates. */
    public static Parameter perGroup(String name) {
        return new Parameter(name, data -> Optional.of(data.groups().canonical()), Double.NEGATIVE_INFINITY);
    }

    public static Parameter perSample(String name) {
        return new Parameter(
                name,
                data -> Optional.of(
                        Dataset.of(data.matrix(), SampleSheet.of(data.matrix().samples()))
                                .groups()
                                .canonical()),
                Double.NEGATIVE_INFINITY);
    }

    /** A copy that is kept at or above this. If it is a single one, a cluster that has sunk to it counts as collapsed, and is never chosen. */
    public Parameter atLeast(double floor) {
        return new Parameter(name, levels, floor);
    }

    String name() {
        return name;
    }

    double least() {
        return least;
    }

    Optional<Grouping> levels(Dataset data) {
        return levels.apply(data);
    }
}
