package org.genemix.core.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genemix.api.Candidate;
import org.genemix.api.Criterion;
import org.genemix.api.Fit;
import org.genemix.api.FitSummary;
import org.genemix.api.output.Parameters;
import org.genemix.result.CandidateResult;

/**
 * The best that is known for one candidate.
 *
 * @param fit empty if every attempt failed
 * @param note empty, or why the candidate cannot be chosen
 * @param score by the criterion; infinite if there is a note
 * @param tolerance to which the fit has been run
 */
public record CandidateFit(Candidate candidate, Optional<Fit> fit, String note, double score, double tolerance) {
    static CandidateFit unusable(Candidate candidate, Optional<Fit> fit, String note) {
        return new CandidateFit(candidate, fit, note, Double.POSITIVE_INFINITY, 0);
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

    /** Its score by a criterion that judges each fit by itself. */
    double scoreBy(Criterion criterion, int genes) {
        return fit.map(own -> score(criterion, FitSummary.of(own, genes))).orElse(Double.NaN);
    }

    /** As it is stored, with these scores. */
    CandidateResult describe(Map<String, Double> scores) {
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

    static Optional<double[]> scoreTogether(Criterion criterion, List<CandidateFit> sound, int genes) {
        Optional<double[]> scores = criterion.scoreTogether(sound.stream()
                .map(entry -> FitSummary.of(entry.fit().orElseThrow(), genes))
                .toList());
        if (scores.filter(
                        own -> own.length != sound.size() || !Arrays.stream(own).allMatch(Double::isFinite))
                .isPresent()) {
            throw new ArithmeticException("it did not give one finite score for each candidate");
        }
        return scores;
    }

    /** A fault in a criterion that did not choose is a missing score. */
    private static double score(Criterion criterion, FitSummary summary) {
        try {
            return criterion.score(summary);
        } catch (RuntimeException | LinkageError fault) {
            return Double.NaN;
        }
    }
}
