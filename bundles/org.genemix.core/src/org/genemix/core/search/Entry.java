package org.genemix.core.search;

import java.util.Optional;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;

/**
 * The best that is known for one candidate.
 *
 * @param fit empty if every attempt failed
 * @param note empty, or why the candidate cannot be chosen
 * @param score by the criterion; infinite if there is a note
 * @param tolerance to which the fit has been run
 */
public record Entry(Candidate candidate, Optional<Fit> fit, String note, double score, double tolerance) {
    static Entry unusable(Candidate candidate, Optional<Fit> fit, String note) {
        return new Entry(candidate, fit, note, Double.POSITIVE_INFINITY, 0);
    }

    boolean isUsable() {
        return note.isEmpty();
    }

    /** The fit, if it can be chosen. */
    Optional<Fit> usableFit() {
        return fit.filter(found -> isUsable());
    }

    /** The likelihood of a fit that can be chosen; otherwise −∞. */
    double height() {
        return usableFit().map(Fit::logLikelihood).orElse(Double.NEGATIVE_INFINITY);
    }
}
