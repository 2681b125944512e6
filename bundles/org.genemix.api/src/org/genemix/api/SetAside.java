package org.genemix.api;

import java.util.Locale;

/** Why a family may put a gene in no cluster. Reasons may be added.
 *
 * @since 1.1 */
public enum SetAside {
    /** It does not change beyond its noise. */
    FLAT,
    /** It changes, but like no cluster. */
    SCATTERED;

    /** As the note in assignments.tsv. */
    public String note() {
        return name().toLowerCase(Locale.ROOT);
    }
}
