package org.lab.models;

/** Its constructor throws an Error. */
public final class ErrsAtStart extends Sound {
    public ErrsAtStart() {
        throw new AssertionError("on purpose");
    }
}
