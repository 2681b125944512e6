package org.lab.models;

import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;

public final class Throws extends Sound {
    @Override
    public String id() {
        return "throws";
    }

    @Override
    public Suitability suitability(Dataset data) {
        throw new IllegalStateException("on purpose");
    }
}
