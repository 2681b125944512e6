package org.genemix.criteria;

import org.genemix.api.Criterion;
import org.genemix.api.FitSummary;

/** ICL = BIC − 2 Σ ln(largest posterior). */
public final class Icl implements Criterion {
    @Override
    public double score(FitSummary fit) {
        return new Bic().score(fit) - 2 * fit.assignmentLogProbability();
    }
}
