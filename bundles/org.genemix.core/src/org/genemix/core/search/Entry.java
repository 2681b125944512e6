package org.genemix.core.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.genemix.api.Candidate;
import org.genemix.api.Criterion;
import org.genemix.api.Fit;
import org.genemix.api.FitSummary;
import org.genemix.api.output.Parameters;
import org.genemix.core.registry.Installed;
import org.genemix.internal.result.CandidateResult;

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

    /** As it is stored, with the score by each of these criteria. */
    public CandidateResult describe(List<Installed<Criterion>> criteria, int genes) {
        var scores = new LinkedHashMap<String, Double>();
        criteria.forEach(criterion -> scores.put(
                criterion.id(),
                fit.map(own -> score(criterion.value(), FitSummary.of(own, genes)))
                        .orElse(Double.NaN)));
        return fit.map(own -> new CandidateResult(
                        candidate.structure(),
                        own.clusterNames().size(),
                        own.logLikelihood(),
                        own.parameterCount(),
                        scores,
                        own.converged(),
                        own.iterations(),
                        note,
                        own.parameters()))
                .orElseGet(() -> new CandidateResult(
                        candidate.structure(),
                        candidate.clusters(),
                        Double.NaN,
                        0,
                        scores,
                        false,
                        0,
                        note,
                        Parameters.empty()));
    }

    /** The chosen criterion has already worked; a fault in another must not cost the user the result. */
    private static double score(Criterion criterion, FitSummary summary) {
        try {
            return criterion.score(summary);
        } catch (RuntimeException | LinkageError fault) {
            return Double.NaN;
        }
    }
}
