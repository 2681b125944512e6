package org.genemix.criteria;

import org.genemix.api.Criterion;
import org.genemix.api.FitSummary;

/** AIC = −2ℓ + 2ν. */
public final class Aic implements Criterion {
    @Override
    public double score(FitSummary fit) {
        return -2 * fit.logLikelihood() + 2.0 * fit.parameterCount();
    }
}
