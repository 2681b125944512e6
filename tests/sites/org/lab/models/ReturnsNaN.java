package org.lab.models;

public final class ReturnsNaN extends Sound {
    @Override
    public String id() {
        return "returns-nan";
    }

    @Override
    double logDensity(double residual) {
        return Double.NaN;
    }
}
