package org.genemix.testkit;

import java.util.List;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Problem;
import org.genemix.api.output.Parameters;
import org.genemix.internal.text.Decimals;

/** Looks around a fit for a higher likelihood, which a wrong M-step leaves behind. */
final class Maximum {
    /** A whole parameter is scaled at once, so what clusters share stays shared, and a zero stays zero. */
    private static final List<Double> FACTORS = List.of(0.98, 0.999, 1.001, 1.02);

    private Maximum() {}

    static void check(Problem problem, Fit fit) {
        if (!problem.maximizesLikelihood() || fit.candidate().clusters() == Candidate.NOT_SEARCHED) {
            return;
        }
        fit.parameters()
                .values()
                .forEach((name, value) -> FACTORS.forEach(factor -> {
                    double gain =
                            problem.restore(fit.candidate(), fit.parameters().with(name, scaled(value, factor)))
                                            .logLikelihood()
                                    - fit.logLikelihood();
                    if (gain > FitContext.DEFAULT_TOLERANCE) {
                        throw new AssertionError(
                                "with '" + name + "' times " + factor + " the log-likelihood is " + Decimals.brief(gain)
                                        + " higher, so the fit is no maximum. Check the M-step against the density");
                    }
                }));
    }

    private static Parameters.Value scaled(Parameters.Value value, double factor) {
        if (value instanceof Parameters.Sequence sequence) {
            return new Parameters.Sequence(
                    sequence.items().stream().map(item -> scaled(item, factor)).toList());
        }
        return value instanceof Parameters.Scalar scalar ? new Parameters.Scalar(scalar.number() * factor) : value;
    }
}
