package org.lab.models;

import org.genemix.api.Problem;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;

public final class Throws extends Sound {
    @Override
    public String id() {
        return "throws";
    }

    @Override
    public Suitability suitability(Dataset data) {
        throw new IllegalStateException("on purpose");
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        throw new IllegalStateException("on purpose");
    }
}
