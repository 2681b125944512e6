package org.genemix.api;

/** Ranks fits; smaller is better. Contribute one through the extension point {@code org.genemix.core.criteria}. */
@FunctionalInterface
public interface Criterion {
    double score(FitSummary fit);
}
