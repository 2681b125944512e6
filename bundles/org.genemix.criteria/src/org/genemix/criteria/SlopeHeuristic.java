package org.genemix.criteria;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.genemix.api.Criterion;
import org.genemix.api.FitSummary;
import org.genemix.api.data.Vectors;

/**
 * Among models that are too large, the log-likelihood rises by a constant κ for each parameter. Twice that is the best penalty, so
 * the score is −2ℓ + 4κν.
 */
public final class SlopeHeuristic implements Criterion {
    /** The slope is taken over the larger half of the sizes, and needs three. */
    private static final int FEWEST_SIZES = 6;

    /** AIC is the case κ = ½. It leads the search well into the models that are too large. */
    @Override
    public double score(FitSummary fit) {
        return new Aic().score(fit);
    }

    /** Where no slope can be found, BIC. */
    @Override
    public Optional<double[]> scoreTogether(List<FitSummary> candidates) {
        double slope = slope(candidates);
        return Optional.of(candidates.stream()
                .mapToDouble(fit ->
                        slope > 0 ? -2 * fit.logLikelihood() + 4 * slope * fit.parameterCount() : new Bic().score(fit))
                .toArray());
    }

    /** The median slope between pairs (Theil and Sen) of the larger fits, leaving out any that a fit no larger beats. */
    private static double slope(List<FitSummary> candidates) {
        var front = new ArrayList<FitSummary>();
        candidates.stream()
                .sorted(Comparator.comparingInt(FitSummary::parameterCount)
                        .thenComparingDouble(fit -> -fit.logLikelihood()))
                .forEachOrdered(fit -> {
                    if (front.isEmpty()
                            || fit.logLikelihood() > front.get(front.size() - 1).logLikelihood()) {
                        front.add(fit);
                    }
                });
        List<FitSummary> large =
                front.size() < FEWEST_SIZES ? List.of() : front.subList(front.size() / 2, front.size());
        return Vectors.median(large.stream()
                .flatMapToDouble(a -> large.stream()
                        .filter(b -> b.parameterCount() > a.parameterCount())
                        .mapToDouble(b ->
                                (b.logLikelihood() - a.logLikelihood()) / (b.parameterCount() - a.parameterCount())))
                .toArray());
    }
}
