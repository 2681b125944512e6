package org.genemix.criteria;

import org.genemix.api.Criterion;
import org.genemix.api.FitSummary;

/** BIC = −2ℓ + ν ln G. */
public final class Bic implements Criterion {
    @Override
    public double score(FitSummary fit) {
        return -2 * fit.logLikelihood() + fit.parameterCount() * Math.log(fit.genes());
    }
}
