package org.genemix.api;

/** One model of a search: a structure and a number of clusters. */
public record Candidate(String structure, int clusters) {
    /** The number of clusters of a candidate whose family has no K to search. */
    public static final int NOT_SEARCHED = 0;

    @Override
    public String toString() {
        return clusters == NOT_SEARCHED ? structure : structure + ", K = " + clusters;
    }
}
