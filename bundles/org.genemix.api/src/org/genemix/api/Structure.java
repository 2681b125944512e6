package org.genemix.api;

import java.util.List;

/**
 * A variant of a family's model.
 *
 * @param nested the names of the structures that are special cases of this one at the same K
 */
public record Structure(String name, List<String> nested) {
    public Structure {
        nested = List.copyOf(nested);
    }

    /** A structure with none nested in it. */
    public static Structure of(String name) {
        return new Structure(name, List.of());
    }
}
