package org.genemix.experiment.sheet;

import java.util.Locale;

/** What a column of the sheet is to the analysis. */
public enum Role {
    /** It tells the samples apart, one by one. */
    NAME,
    FACTOR,
    /** A factor with numbers, along which profiles run: a time, a dose or an age. */
    TIME,
    SUBJECT,
    BATCH,
    COVARIATE,
    /** It describes the samples, and is no part of the design. */
    TRAIT,
    UNUSED;

    public String word() {
        return this == TIME ? "time or dose" : name().toLowerCase(Locale.ROOT);
    }

    public boolean makesGroups() {
        return this == FACTOR || this == TIME;
    }

    public boolean isAllowedFor() {
        return this == SUBJECT || this == BATCH || this == COVARIATE;
    }
}
