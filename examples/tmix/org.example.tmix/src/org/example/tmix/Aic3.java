package org.example.tmix;

import org.genemix.api.Criterion;
import org.genemix.api.FitSummary;

/** −2 ln L + 3 for each parameter. */
public final class Aic3 implements Criterion {
    @Override
    public double score(FitSummary fit) {
        return -2 * fit.logLikelihood() + 3.0 * fit.parameterCount();
    }
}
