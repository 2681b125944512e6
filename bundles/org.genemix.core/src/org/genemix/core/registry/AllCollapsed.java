package org.genemix.core.registry;

import org.genemix.api.InputException;

/** No candidate can be chosen, since every fit is degenerate. That is no fault of the family's. */
public final class AllCollapsed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public AllCollapsed(String note) {
        super(note);
    }

    public InputException advice() {
        return new InputException(
                "Every fit " + getMessage()
                        + ". The data may hold too few different genes for this many clusters. Try fewer with --clusters, or a structure whose clusters share their variance.",
                this);
    }
}
