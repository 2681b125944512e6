package org.genemix.api.input;

import java.util.Locale;

/**
 * What a reader took one column of a file for.
 *
 * @param reason why, as a clause such as "it holds text"
 * @since 1.1 */
public record ColumnRole(String heading, Role role, String reason) {
    /** Roles may be added. */
    public enum Role {
        IDENTIFIER,
        SAMPLE,
        ANNOTATION,
        /** The result of a test, such as a p-value. */
        STATISTIC,
        /** Another measure of a sample, such as its TPM beside its counts. */
        MEASURE,
        UNUSED;

        /** As the user writes it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
