package org.genemix.core.search;

/** Hears of a search's progress, on any of its threads. */
@FunctionalInterface
public interface SearchListener {
    /** This many of the present stage's tasks are done; the {@link Supervisor} is told what the stage is. */
    void progressed(int done, int total);
}
