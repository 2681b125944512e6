package org.lab.models;

public final class FailsToStart extends Sound {
    public FailsToStart() {
        throw new IllegalStateException("on purpose");
    }
}
