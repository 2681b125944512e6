package org.lab.models;

/** Its constructor never returns. */
public final class HangsAtStart extends Sound {
    public HangsAtStart() {
        hang();
    }
}
